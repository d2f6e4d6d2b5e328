#include "ui/import/import_flow.h"

#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/import/import_dialog.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>

namespace hourblock {
namespace {

constexpr const char* kLastFolder = "import/folder";

void readAll(QList<ImportSource>& sources, const Progress& progress) {
    const auto count = static_cast<double>(sources.size());
    double done = 0;
    for (ImportSource& source : sources) {
        source.readFirst({progress.stop, [&](double fraction) { progress.at((done + fraction) / count); }});
        ++done;
    }
}

/// Whether the dialog has anything to show or to change.
bool isHopeless(const ImportSource& source) {
    const Survey& survey = source.survey;
    return !survey.problem.isEmpty() && survey.reading.skipped.isEmpty() &&
           survey.detection.headers.isEmpty() && survey.detection.parts.isEmpty();
}

/// False when there is nothing for a dialog to show; the user has then cancelled or been told why.
bool prepare(QWidget* parent, QList<ImportSource>& sources) {
    if (sources.isEmpty() ||
        !readWithProgress(parent, [&](const Progress& progress) { readAll(sources, progress); })) {
        return false;
    }
    if (!std::ranges::all_of(sources, isHopeless)) {
        return true;
    }
    QStringList problems;
    for (const ImportSource& source : sources.mid(0, 10)) {
        problems.append(source.survey.problem);
    }
    showError(parent, Text::tr("Nothing was imported."), problems.join(u'\n'));
    return false;
}

void importSources(Document& document, QWidget* parent, QList<ImportSource> sources) {
    const Schedule* log = logOf(document.station());
    for (ImportSource& source : sources) {
        source.options.dayparts = (log != nullptr ? *log : document.schedule()).rules.dayparts;
        source.options.keepsZeroPlays = log != nullptr;
    }
    if (!prepare(parent, sources)) {
        return;
    }
    ImportDialog dialog(document, std::move(sources), parent);
    auto* window = qobject_cast<QMainWindow*>(parent);
    if (dialog.exec() == QDialog::Accepted && window != nullptr) {
        window->statusBar()->showMessage(dialog.outcome(), 10'000);
    }
}

} // namespace

QStringList chooseFiles(QWidget* parent, const QString& title) {
    QStringList paths =
        QFileDialog::getOpenFileNames(parent, title, QSettings().value(kLastFolder).toString());
    if (!paths.isEmpty()) {
        QSettings().setValue(kLastFolder, QFileInfo(paths.first()).absolutePath());
    }
    return paths;
}

QStringList localPaths(const QMimeData* mime) {
    QStringList paths;
    for (const QUrl& url : mime->urls()) {
        if (url.isLocalFile()) {
            paths << url.toLocalFile();
        }
    }
    return paths;
}

void chooseAndImport(Document& document, QWidget* parent) {
    importPaths(document, parent, chooseFiles(parent, Text::tr("Import")));
}

void chooseFolderAndImport(Document& document, QWidget* parent) {
    const QString folder = QFileDialog::getExistingDirectory(parent, Text::tr("Import an Audio Folder"),
                                                             QSettings().value(kLastFolder).toString());
    if (!folder.isEmpty()) {
        QSettings().setValue(kLastFolder, QFileInfo(folder).absolutePath());
        importPaths(document, parent, {folder});
    }
}

QList<Record> chooseAndRead(QWidget* parent, const QString& title, Kind kindUnlessStated) {
    QList<ImportSource> sources = sourcesFor(chooseFiles(parent, title));
    for (ImportSource& source : sources) {
        source.options.usualKind = kindUnlessStated;
    }
    if (!prepare(parent, sources)) {
        return {};
    }
    ReadingDialog dialog(std::move(sources), Text::tr("Add"), parent);
    dialog.setWindowTitle(title);
    return dialog.exec() == QDialog::Accepted ? dialog.reading().cuts : QList<Record>();
}

void importPaths(Document& document, QWidget* parent, const QStringList& paths) {
    importSources(document, parent, sourcesFor(paths));
}

void importText(Document& document, QWidget* parent, const QString& text) {
    importSources(document, parent, {{.name = Text::tr("Pasted text"), .pasted = text.toUtf8()}});
}

} // namespace hourblock
