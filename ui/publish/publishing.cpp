#include "ui/publish/publishing.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/export/export_warnings.h"
#include "ui/publish/publish_choice.h"
#include "ui/publish/publish_form.h"

#include <QMainWindow>
#include <QStatusBar>

namespace hourblock {

Publishing::Publishing(Document& document, QWidget* window)
    : QObject(window), publishNow(makeAction(this, tr("P&ublish"), Qt::CTRL | Qt::SHIFT | Qt::Key_E,
                                             tr("Bring the playout folder up to date with the log"),
                                             [this] { publishAsBefore(); })),
      setUp(makeAction(this, tr("Publish &To…"), {}, tr("Choose the playout folder and its format"),
                       [this] { showDialog(); })),
      state(makeAction(this, {}, {}, {}, [this] { showDialog(); })), m_document(document), m_window(window),
      m_looking([this](Standing standing) { show(std::move(standing)); }) {
    state->setObjectName("published");
    connect(&document, &Document::changed, this, &Publishing::look);
    connect(&document, &Document::minutePassed, this, &Publishing::look);
    look();
}

Publishing::Standing Publishing::standingOf(const Schedule& log, const PlayoutFolder& folder,
                                            const Progress& progress) {
    try {
        const Publication publication = preparePublication(log, folder, present(), progress);
        Standing standing{tr("Published"), publication.changed.warnings};
        if (!publication.isUpToDate()) {
            QStringList names;
            for (const Interval interval : publication.outOfDate) {
                names.append(intervalName(log, interval));
            }
            standing.summary =
                names.size() == 1
                    ? tr("Out of date: %1").arg(names.first())
                    : tr("Out of date: %1 and %2 more").arg(names.first()).arg(names.size() - 1);
            standing.details.prepend({tr("The playout folder is out of date in these hours."), names});
        } else if (const qsizetype wrong = std::ranges::count_if(standing.details, &ExportWarning::isWrong);
                   wrong > 0) {
            standing.summary =
                counted(wrong, tr("Published, with %1 warning"), tr("Published, with %1 warnings"));
        }
        // Their buttons are the Export dialog's.
        for (ExportWarning& warning : standing.details) {
            warning.remedy = ExportWarning::Remedy::None;
        }
        return standing;
    } catch (const Error& error) {
        return {tr("Cannot be published"), {{messageOf(error)}}};
    }
}

void Publishing::look() {
    const Schedule* log = logOf(m_document.station());
    const bool hasHours = log != nullptr && !log->blocks.isEmpty();
    publishNow->setEnabled(hasHours);
    setUp->setEnabled(hasHours);
    const std::optional<PlayoutFolder> folder =
        hasHours ? recallPlayoutFolder(m_document.path()) : std::nullopt;
    if (folder) {
        m_looking.start(
            [log = *log, folder](const Progress& progress) { return standingOf(log, *folder, progress); });
    } else if (m_looking.isRunning()) {
        m_looking.start([](const Progress&) { return Standing(); });
    } else {
        show({});
    }
}

void Publishing::show(Standing standing) {
    m_standing = std::move(standing);
    QStringList faults;
    for (const ExportWarning& warning : std::as_const(m_standing.details)) {
        if (warning.isWrong()) {
            faults << (warning.summary + u' ' + warning.details.mid(0, 2).join("; ") +
                       (warning.details.size() > 2 ? "…" : ""))
                          .trimmed();
        }
    }
    emit faultsFound(faults);
    state->setText(faults.isEmpty() ? m_standing.summary : "▲ " + m_standing.summary);
    state->setToolTip(tr("How the playout folder stands. Click for the details."));
    state->setVisible(!m_standing.summary.isEmpty());
}

/// Throws Error or Cancelled.
void Publishing::publishTo(PlayoutFolder folder) {
    folder.options.station = stationName(m_document.path());
    const Schedule* shown = logOf(m_document.station());
    const Schedule log = shown != nullptr ? *shown : newSchedule(kLogName);
    QString outcome;
    runWithProgress(m_window, tr("Publishing"), [&](const Progress& progress) {
        const Publication publication = preparePublication(log, folder, present(), progress);
        if (publication.changed.nothingPlayable) {
            throw Error(tr("Nothing in the log could be played. %1 Import Audio Folder gives the library's "
                           "cuts their files; so does a table with a column “file” or “cart”.")
                            .arg(publication.changed.warnings.value(0).summary));
        }
        publish(publication, folder);
        outcome = publicationInWords(log, publication);
    });
    rememberPlayoutFolder(m_document.path(), folder);
    if (const auto* window = qobject_cast<QMainWindow*>(m_window)) {
        window->statusBar()->showMessage(outcome, 10'000);
    }
    look();
}

void Publishing::publishAsBefore() {
    const std::optional<PlayoutFolder> folder = recallPlayoutFolder(m_document.path());
    try {
        folder ? publishTo(*folder) : showDialog();
    } catch (const Cancelled&) {
        look();
    } catch (const Error& error) {
        showError(m_window, tr("The log was not published."), messageOf(error));
    }
}

void Publishing::showDialog() {
    FormDialog dialog(m_window, tr("Publish the Log"), tr("Publish"));
    auto* form = new PublishForm(recallPlayoutFolder(m_document.path()));
    dialog.addColumn(form);
    auto* details = new ExportWarnings;
    dialog.addBelow(details);
    details->setWarnings(m_standing.details);
    dialog.setMinimumWidth(560);
    dialog.run([&] { publishTo(form->folder()); });
}

} // namespace hourblock
