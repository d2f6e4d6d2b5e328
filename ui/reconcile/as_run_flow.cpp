#include "ui/reconcile/as_run_flow.h"

#include "core/formats/read/as_run/as_run_reading.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/reading.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"
#include "core/report/as_run/words.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QFileDialog>
#include <QSettings>

namespace hourblock {
namespace {

constexpr const char* kAsRunFolder = "reconcile/folder";

/// Throws Error or Cancelled.
QStringList reconcileWith(Document& document, const QList<report::Logged>& logs,
                          const report::ReconcileOptions& options) {
    const Schedule before = document.schedule();
    const QList<Cut> library = document.station().library;
    QList<report::Reconciled> results;
    QStringList warnings;
    document.editOrThrow(Text::tr("Reconcile"), [&](Station& station, const Progress& progress) {
        results = report::reconcile(station.schedules[requireSchedule(station, before.name)], station.library,
                                    logs, present(), options);
        // An affidavit must know of a spot's file that was replaced.
        warnings = followFiles(station, progress);
    });
    QStringList sentences;
    for (const report::Reconciled& result : std::as_const(results)) {
        sentences << report::reconciledInWords(result, document.schedule());
    }
    if (const plan::Changes changes = plan::changesBetween(before, document.schedule()); !changes.isEmpty()) {
        const QString words = plan::changesInWords(changes, document.schedule());
        sentences << (changes.spotsAdded > 0 ? Text::tr("Made good: %1").arg(words) : words);
    }
    return sentences + report::notMadeGoodInWords(before, document.schedule()) + warnings +
           fileNewsBetween(library, document.station().library).warnings;
}

QStringList askAndReconcile(Document& document, QWidget* parent, const QList<report::Logged>& logs,
                            const QString& doubt) {
    FormDialog dialog(parent, Text::tr("When Did It Air?"), Text::tr("Reconcile"));
    QLineEdit* day = dialog.addText(Text::tr("First &day"), {}, QStringLiteral("2027-03-01"));
    QLineEdit* zone = dialog.addText(Text::tr("Time &zone"), document.schedule().settings.zone);
    dialog.addNote(doubt);
    QStringList sentences;
    dialog.run([&] {
        const auto parseDay = [](const QString& text) {
            return read::readLocalTime(text, std::nullopt).date;
        };
        const QDate first = Form::readOr(day, QDate(), parseDay);
        if (first.isValid() && logs.size() > 1) {
            throw Error(Text::tr("A first day is that of one file. Read them one at a time."));
        }
        sentences = reconcileWith(document, logs, {.zone = Form::read(zone, parseZone), .day = first});
    });
    return sentences;
}

} // namespace

QStringList readAsRunLogs(Document& document, QWidget* parent, const QStringList& paths) {
    QList<report::Logged> logs;
    QStringList sentences;
    try {
        runWithProgress(parent, Text::tr("Reading"), [&](const Progress& progress) {
            for (const QString& path : paths) {
                progress.at(static_cast<double>(logs.size()) / static_cast<double>(paths.size()));
                logs.append(readAsRun(path));
            }
        });
        sentences = reconcileWith(document, logs, {});
    } catch (const report::Untimed& doubt) {
        sentences = askAndReconcile(document, parent, logs, messageOf(doubt));
    } catch (const Error& error) {
        showError(parent, Text::tr("Nothing was reconciled."), messageOf(error));
    } catch (const Cancelled&) {
        return {};
    }
    for (const report::Logged& logged : sentences.isEmpty() ? QList<report::Logged>() : logs) {
        if (!logged.skipped.isEmpty()) {
            sentences.prepend(
                Text::tr("%1 left out. The first: %2.")
                    .arg(counted(logged.skipped.size(), Text::tr("%1 line was"), Text::tr("%1 lines were")),
                         describe(logged.skipped.first())));
        }
    }
    return sentences;
}

QStringList chooseAndReadAsRunLogs(Document& document, QWidget* parent) {
    const QStringList paths = QFileDialog::getOpenFileNames(parent, Text::tr("Read As-Run Logs"),
                                                            QSettings().value(kAsRunFolder).toString());
    if (paths.isEmpty()) {
        return {};
    }
    QSettings().setValue(kAsRunFolder, QFileInfo(paths.first()).absolutePath());
    return readAsRunLogs(document, parent, paths);
}

} // namespace hourblock
