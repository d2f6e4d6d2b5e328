#include "ui/library/library_files.h"

#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/rescan.h"
#include "core/formats/read/reading.h"
#include "core/model/library_changes.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QMainWindow>
#include <QPlainTextEdit>
#include <QStatusBar>

namespace hourblock {
namespace {

void showStatus(QWidget* parent, const QString& message) {
    if (auto* window = qobject_cast<QMainWindow*>(parent->window())) {
        window->statusBar()->showMessage(message, 10'000);
    }
}

QWidget* linesView(const QString& name, const QStringList& lines) {
    auto* text = new QPlainTextEdit(lines.join(u"\n\n"));
    text->setObjectName("lines");
    text->setAccessibleName(name);
    text->setReadOnly(true);
    text->setTabChangesFocus(true);
    text->setMinimumWidth(600);
    return text;
}

void scanLibrary(Document& document, QWidget* parent) {
    const QList<Cut> before = document.station().library;
    Rescan rescan;
    if (!document.edit(Text::tr("scan the library"), [&](Station& station, const Progress& progress) {
            rescan = rescanLibrary(station, {}, progress);
        })) {
        return;
    }
    QStringList words{fileNewsBetween(before, document.station().library).counts};
    if (rescan.cuts.added > 0) {
        words.prepend(Text::tr("%1 new").arg(rescan.cuts.added));
    }
    words.removeAll(QString());
    showStatus(parent, words.isEmpty() ? Text::tr("No file is new, or has moved or changed")
                                       : Text::tr("Files: %1").arg(words.join(u", ")));
    for (const Skipped& file : std::as_const(rescan.skipped)) {
        rescan.warnings << describe(file);
    }
    tellFileWarnings(parent, before, document.station().library, rescan.warnings);
}

void askToJoinTwins(Document& document, QWidget* parent) {
    const QList<Cut> library = document.station().library;
    QStringList pairs;
    for (const Twins& twins : twinsIn(library)) {
        pairs << Text::tr("“%1” gets %2")
                     .arg(findCut(library, twins.kept)->title, findCut(library, twins.dropped)->file);
    }
    if (pairs.isEmpty()) {
        showStatus(parent, Text::tr("No cut that lacks its file has a twin that has it"));
        return;
    }
    FormDialog dialog(parent, Text::tr("Join Twins"), Text::tr("Join"));
    dialog.addNote(
        Text::tr("Each of these lacks its file, and has a twin in the library that has it. The two "
                 "become one, which keeps the orders and the place in the log."));
    dialog.addBelow(linesView(Text::tr("Twins"), pairs));
    dialog.run([&] {
        document.editOrThrow(Text::tr("join twins"), [](Station& station, const Progress&) {
            joinTwins(station, twinsIn(station.library), present());
        });
    });
}

} // namespace

QAction* makeScanAction(Document& document, QWidget* parent) {
    return makeAction(parent, Text::tr("Scan the &Library"), {},
                      Text::tr("Bring in the new files of the imported folders, and follow those that have "
                               "moved, changed or gone"),
                      [&document, parent] { scanLibrary(document, parent); });
}

QAction* makeJoinTwinsAction(Document& document, QWidget* parent) {
    return makeAction(parent, Text::tr("&Join Twins…"), {},
                      Text::tr("Make one cut of each that lacks its file and its twin that has it"),
                      [&document, parent] { askToJoinTwins(document, parent); });
}

void tellFileWarnings(QWidget* parent, const QList<Cut>& before, const QList<Cut>& after,
                      const QStringList& warnings) {
    if (const QStringList lines = warnings + fileNewsBetween(before, after).warnings; !lines.isEmpty()) {
        QDialog dialog(parent);
        dialog.setWindowTitle(Text::tr("The Library's Files"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
        auto* column = new QVBoxLayout(&dialog);
        column->addWidget(linesView(Text::tr("What became of the files"), lines));
        column->addWidget(buttons);
        buttons->setFocus();
        dialog.exec();
    }
}

void askToRelink(Document& document, QWidget* parent, CutId id) {
    const QList<Cut> before = document.station().library;
    const Cut* cut = findCut(before, id);
    const QString path =
        cut == nullptr ? QString()
                       : QFileDialog::getOpenFileName(parent, Text::tr("The File of “%1”").arg(cut->title),
                                                      QFileInfo(cut->file).path());
    if (!path.isEmpty() &&
        document.edit(Text::tr("relink %1").arg(cut->title),
                      [&](Station& station, const Progress&) { relinkCut(station, id, path, present()); })) {
        tellFileWarnings(parent, before, document.station().library, {});
    }
}

} // namespace hourblock
