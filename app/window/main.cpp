#include "core/model/text.h"
#include "ui/shell/main_window.h"
#include "ui/theme/appearance_menu.h"

#include <QApplication>
#include <QCommandLineParser>

using namespace hourblock;

namespace {

/// The paths named. For --help, --version or a wrong call this prints and exits.
QStringList parse(const QCoreApplication& application) {
    QCommandLineParser parser;
    parser.setApplicationDescription(
        Text::tr("A live scheduler for radio and TV. hourblock-cli does the same without a window."));
    parser.addPositionalArgument(
        "STATION", Text::tr("A .hourblock file to open, instead of the one that was open last."),
        "[STATION |");
    parser.addPositionalArgument("INPUT", Text::tr("Tables, playlists or audio to import."), "INPUT...]");
    parser.addHelpOption();
    parser.addVersionOption();
    if (!parser.parse(QCoreApplication::arguments())) {
        std::fprintf(stderr, "hourblock: %s\n", qUtf8Printable(parser.errorText()));
        std::exit(2);
    }
    parser.process(application);
    return parser.positionalArguments();
}

bool wantsOnlyText(std::span<char*> arguments) {
    return std::ranges::any_of(arguments, [](std::string_view word) {
        return word == "-h" || word == "--help" || word == "-v" || word == "--version";
    });
}

} // namespace

int main(int argc, char** argv) {
    QCoreApplication::setOrganizationName("Hourblock");
    QCoreApplication::setApplicationName("hourblock");
    QCoreApplication::setApplicationVersion(HOURBLOCK_VERSION);
    if (wantsOnlyText({argv, static_cast<std::size_t>(argc)})) {
        // These need no display.
        parse(QCoreApplication(argc, argv));
        return 0;
    }
    const QApplication application(argc, argv);
    QGuiApplication::setApplicationDisplayName("Hourblock");
    QGuiApplication::setDesktopFileName("hourblock");
    const QStringList paths = parse(application);

    applyRememberedAppearance();
    MainWindow window;
    window.show();
    QTimer::singleShot(0, &window, [&] { window.start(paths); });
    return QApplication::exec();
}
