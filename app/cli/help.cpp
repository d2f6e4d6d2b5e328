#include "app/cli/help.h"

#include "core/model/text.h"

namespace hourblock::cli {
namespace {

constexpr int kWidth = 80;

/// Continues `lead` with the words of `text`, indenting further lines as far.
QString wrapped(const QString& lead, const QString& text) {
    QString lines;
    QString line = lead;
    for (const QString& word : text.split(u' ', Qt::SkipEmptyParts)) {
        if (line.size() > lead.size()) {
            if (line.size() + 1 + word.size() > kWidth) {
                lines += line + u'\n';
                line = QString(lead.size(), u' ');
            } else {
                line += u' ';
            }
        }
        line += word;
    }
    return lines + line + u'\n';
}

QString entry(const QString& term, const QString& meaning, int column) {
    const QString lead = "  " + term + "  ";
    return lead.size() > column ? lead.chopped(2) + u'\n' + wrapped(QString(column, u' '), meaning)
                                : wrapped(lead.leftJustified(column), meaning);
}

QString spelling(const QCommandLineOption& option) {
    QStringList names;
    for (const QString& name : option.names()) {
        names << (name.size() == 1 ? "-" : "--") + name;
    }
    return (names.join(", ") + u' ' + option.valueName()).trimmed();
}

} // namespace

QString overview(const QList<Verb>& verbs) {
    QString text =
        Text::tr("Usage: hourblock-cli VERB [OPTION...]") + "\n\n" +
        wrapped({}, Text::tr("Schedules programmes and commercials into hour blocks, so that the two "
                             "alternate, and says how far the result can be from the best possible.")) +
        u'\n' + Text::tr("Verbs:") + u'\n';
    for (const Verb& verb : verbs) {
        text += entry((verb.name + u' ' + verb.arguments).trimmed(), verb.summary, 26);
    }
    return text + u'\n' +
           wrapped({},
                   Text::tr("The plainest INPUT is a table with the columns title, kind and duration; - is "
                            "standard input. A STATION is a .hourblock file. “hourblock-cli VERB --help” "
                            "lists a verb's options, and --version gives the version.")) +
           u'\n' + Text::tr("Exit codes: 0 success, 1 failure, 2 wrong call.") + u'\n';
}

QString helpFor(const Verb& verb) {
    const QString call = (verb.name + u' ' + verb.arguments).trimmed();
    QString text =
        Text::tr("Usage: hourblock-cli %1 [OPTION...]").arg(call) + "\n\n" + wrapped({}, verb.summary);
    if (!verb.details.isEmpty()) {
        text += u'\n';
        for (const QString& line : verb.details.split(u'\n')) {
            text += line.startsWith(u' ') ? line + u'\n' : wrapped({}, line);
        }
    }
    text += u'\n' + Text::tr("Options:") + u'\n';
    for (const QCommandLineOption& option : verb.options) {
        text += entry(spelling(option), option.description(), 26);
    }
    if (!verb.examples.isEmpty()) {
        text += u'\n' + Text::tr("Examples:") + u'\n';
        for (const QString& example : verb.examples) {
            text += "  hourblock-cli " + example + u'\n';
        }
    }
    return text;
}

} // namespace hourblock::cli
