#pragma once

#include <QString>
#include <QTest>

#include <memory>

namespace hourblock::test {

using TestFactory = std::unique_ptr<QObject> (*)();
bool registerTest(const char* file, TestFactory factory);

/// A path below the project's root.
QString sourcePath(const QString& relative);

/// A path below ../shared, or an empty string when it is absent: the test then calls QSKIP.
QString sharedPath(const QString& relative);

/// The message of what `action` throws, or an empty string.
template <typename Action>
QString errorOf(Action&& action) {
    try {
        action();
    } catch (const std::exception& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace hourblock::test

/// Registers a file's test class under the file's name: `engine_tests bounds_test [function]` runs it.
#define HOURBLOCK_TEST(Class)                                                                                \
    [[maybe_unused]] static const bool kRegistered = hourblock::test::registerTest(                          \
        __FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });

#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString searched = QString(text);                                                              \
        QVERIFY2(searched.contains(part), qPrintable(searched));                                             \
    } while (false)
