#pragma once

#include "core/model/error.h"

#include <QCommandLineParser>

#include <algorithm>
#include <optional>

namespace hourblock::cli {

/// The call itself is wrong: exit code 2.
class UsageError : public Error {
public:
    using Error::Error;
};

using Options = QList<QCommandLineOption>;

/// A verb's arguments and options, as given. Options are named without their dashes.
class Call {
public:
    /// Throws UsageError for an unknown option or a missing value.
    Call(const QStringList& words, const Options& options);

    QStringList arguments() const { return m_parser.positionalArguments(); }

    /// False, too, for an option that this verb does not have, so option groups can ask about each other.
    bool has(const QString& option) const;

    /// The last value given, or an empty string.
    QString value(const QString& option) const { return has(option) ? m_parser.value(option) : QString(); }
    QStringList values(const QString& option) const {
        return has(option) ? m_parser.values(option) : QStringList();
    }

    /// The option's value through `parse`, whose failure becomes a UsageError that names the option.
    template <typename Parse>
    auto parsed(const QString& option, Parse parse) const -> std::optional<decltype(parse(QString()))> {
        if (!has(option)) {
            return std::nullopt;
        }
        try {
            return parse(value(option));
        } catch (const std::exception& error) {
            throw UsageError("--" + option + ": " + messageOf(error));
        }
    }

    /// The same for each value of an option that may be repeated.
    template <typename Take>
    void parseEach(const QString& option, Take take) const {
        parsed(option, [&](const QString&) {
            std::ranges::for_each(values(option), take);
            return true;
        });
    }

    std::optional<qint64> number(const QString& option, qint64 least, qint64 most) const;

private:
    QCommandLineParser m_parser;
    QStringList m_known;
};

} // namespace hourblock::cli
