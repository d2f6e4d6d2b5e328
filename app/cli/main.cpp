#include "app/cli/console.h"
#include "app/cli/help.h"
#include "app/cli/output_options.h"
#include "core/model/text.h"

#include <QGuiApplication>

#include <algorithm>

#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace hourblock;
using namespace hourblock::cli;

namespace {

/// Fresh pages cost a quarter of a million-row run, so freed memory is kept for the next step instead.
void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
    mallopt(M_TOP_PAD, 4 << 20);
#endif
}

bool asksForHelp(const QString& word) {
    return word == u"--help" || word == u"-h";
}

std::unique_ptr<QCoreApplication> startQt(int& argc, char** argv, bool withFonts) {
    // Only the program's name: Qt would take options such as --title for its own.
    argc = 1;
    if (!withFonts) {
        return std::make_unique<QCoreApplication>(argc, argv);
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Under cron, Qt complains of a runtime folder that painting has no use for.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.startsWith(u"QStandardPaths:")) {
            tell(message);
        }
    });
    return std::make_unique<QGuiApplication>(argc, argv);
}

int runVerb(const Verb& verb, const QStringList& words, int& argc, char** argv) {
    const Call call(words, verb.options + Options{QCommandLineOption(QStringList{"h", "help"})});
    if (call.has("help")) {
        print(helpFor(verb).toUtf8());
        return 0;
    }
    const QStringList arguments = call.arguments();
    if (arguments.size() < verb.fewestArguments) {
        throw UsageError(Text::tr("%1 needs %2").arg(verb.name, verb.arguments));
    }
    if (arguments.size() > verb.mostArguments) {
        throw UsageError(Text::tr("%1 has no use for “%2”").arg(verb.name, arguments[verb.mostArguments]));
    }
    const auto application = startQt(argc, argv, needsFonts(call));
    return verb.run(call);
}

} // namespace

int main(int argc, char** argv) {
    keepFreedMemory();
    QCoreApplication::setApplicationName("Hourblock");
    QCoreApplication::setApplicationVersion(HOURBLOCK_VERSION);
    QStringList words;
    for (int index = 1; index < argc; ++index) {
        words << QString::fromLocal8Bit(argv[index]);
    }
    if (words.value(0) == u"help") {
        words = words.mid(1, 1) << "--help";
    }

    QString helpCall = "hourblock-cli --help";
    try {
        const QList<Verb> all = verbs();
        const QString first = words.value(0);
        if (asksForHelp(first)) {
            print(overview(all).toUtf8());
            return 0;
        }
        if (first == u"--version") {
            print("hourblock-cli " HOURBLOCK_VERSION "\n");
            return 0;
        }
        const auto verb = std::ranges::find(all, first, &Verb::name);
        if (verb == all.end()) {
            throw UsageError(words.isEmpty() ? Text::tr("a verb is needed")
                                             : Text::tr("“%1” is not a verb").arg(first));
        }
        helpCall = "hourblock-cli " + first + " --help";
        return runVerb(*verb, words.mid(1), argc, argv);
    } catch (const UsageError& error) {
        tell("hourblock-cli: " + messageOf(error));
        tell(Text::tr("See “%1”.").arg(helpCall));
        return 2;
    } catch (const std::bad_alloc&) {
        tell("hourblock-cli: " + Text::tr("there is not enough memory for this input"));
    } catch (const std::exception& error) {
        tell("hourblock-cli: " + messageOf(error));
    }
    return 1;
}
