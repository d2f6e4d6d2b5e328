#include "app/cli/call.h"

#include "core/model/text.h"

namespace hourblock::cli {

Call::Call(const QStringList& words, const Options& options) {
    for (const QCommandLineOption& option : options) {
        m_parser.addOption(option);
        m_known += option.names();
    }
    // The parser takes the first word for the program's name.
    if (!m_parser.parse(QStringList("hourblock-cli") + words)) {
        throw UsageError(m_parser.errorText());
    }
}

bool Call::has(const QString& option) const {
    return m_known.contains(option) && m_parser.isSet(option);
}

std::optional<qint64> Call::number(const QString& option, qint64 least, qint64 most) const {
    return parsed(option, [&](const QString& text) {
        bool whole = false;
        const qint64 found = text.toLongLong(&whole);
        if (!whole || found < least || found > most) {
            throw Error(Text::tr("“%1” is not a whole number from %2 to %3")
                            .arg(text, QString::number(least), QString::number(most)));
        }
        return found;
    });
}

} // namespace hourblock::cli
