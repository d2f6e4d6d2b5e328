#pragma once

#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>
#include <QStandardPaths>

// Other people's programs, which say whether an export is what it claims to be.

namespace hourblock::test {

struct Verdict {
    bool accepted = false;
    QByteArray out;
    QByteArray err;
};

inline Verdict judge(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    process.closeWriteChannel();
    const bool ended = process.waitForFinished(240'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended && process.exitCode() == 0, process.readAllStandardOutput(),
            process.readAllStandardError()};
}

/// Debian's own Python, which sees the modules of its packages.
inline constexpr const char* kPython = "/usr/bin/python3";

/// The list that a Python expression makes of the file `path`.
inline QJsonArray askPython(const QString& module, const QString& expression, const QByteArray& bytes,
                            const QString& name) {
    const Scratch scratch;
    const QString code = "import json, sys, " + module + "\npath = sys.argv[1]\nprint(json.dumps(" +
                         expression + ", default=str))";
    const Verdict verdict =
        judge(kPython, {"-W", "error::UserWarning", "-c", code, scratch.write(name, bytes)});
    if (!verdict.accepted) {
        qWarning("%s", verdict.err.constData());
    }
    return QJsonDocument::fromJson(verdict.out).array();
}

} // namespace hourblock::test

#define REQUIRE_JUDGE(program)                                                                               \
    do {                                                                                                     \
        if (QStandardPaths::findExecutable(program).isEmpty()) {                                             \
            QSKIP("Needs " program ", which ./run test installs");                                           \
        }                                                                                                    \
    } while (false)

#define REQUIRE_PYTHON(module)                                                                               \
    do {                                                                                                     \
        if (!hourblock::test::judge(hourblock::test::kPython, {"-c", "import " module}).accepted) {          \
            QSKIP("Needs python3-" module ", which ./run test installs");                                    \
        }                                                                                                    \
    } while (false)
