#include "app/cli/console.h"

#include "core/formats/write/text/text_table.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <cstdio>

namespace hourblock::cli {

void print(const QByteArray& bytes) {
    const auto size = static_cast<std::size_t>(bytes.size());
    if (std::fwrite(bytes.constData(), 1, size, stdout) != size || std::fflush(stdout) != 0) {
        throw Error(Text::tr("Cannot write to standard output: %1").arg(qt_error_string()));
    }
}

void tell(const QString& message) {
    std::fprintf(stderr, "%s\n", qUtf8Printable(oneLine(message)));
}

void tellWarnings(const QStringList& warnings) {
    for (const QString& warning : warnings) {
        tell(Text::tr("Warning: %1").arg(warning));
    }
}

Progress toldProgress(const QString& subject) {
    using std::chrono::steady_clock;
    return {.report = [subject, last = steady_clock::now()](double fraction) mutable {
        if (steady_clock::now() - last >= std::chrono::seconds(3)) {
            last = steady_clock::now();
            tell(Text::tr("%1: %2% done").arg(subject, QString::number(int(100 * fraction))));
        }
    }};
}

} // namespace hourblock::cli
