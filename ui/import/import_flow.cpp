#include "ui/import/import_flow.h"

#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/read/reading.h"
#include "ui/common/background.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QFileDialog>

namespace hourblock {
namespace {

void importReading(Document& document, QWidget* parent, const std::function<Reading(const Progress&)>& read) {
    Reading reading;
    try {
        runWithProgress(parent, Text::tr("Reading"),
                        [&](const Progress& progress) { reading = read(progress); });
    } catch (const Cancelled&) {
        return;
    } catch (const Error& error) {
        showError(parent, Text::tr("Nothing was imported."), messageOf(error));
        return;
    }
    document.editSchedule(Text::tr("import"), [&](Schedule& schedule, const Progress&) {
        schedule.waiting += reading.cuts;
        schedule.skipped += reading.skipped;
    });
}

} // namespace

void chooseAndImport(Document& document, QWidget* parent) {
    importPaths(document, parent, QFileDialog::getOpenFileNames(parent, Text::tr("Import")));
}

void importPaths(Document& document, QWidget* parent, const QStringList& paths) {
    for (const QString& path : paths) {
        importReading(document, parent,
                      [&](const Progress& progress) { return readPath(path, {}, progress); });
    }
}

void importText(Document& document, QWidget* parent, const QString& text) {
    importReading(document, parent, [&](const Progress& progress) {
        return readBytes(text.toUtf8(), Text::tr("the pasted text"), {}, progress);
    });
}

} // namespace hourblock
