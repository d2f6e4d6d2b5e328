#include "ui/export/export_dialog.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/export/export_preview.h"
#include "ui/export/export_warnings.h"
#include "ui/export/printing.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QPushButton>
#include <QScreen>

namespace hourblock {
namespace {

QList<ExportWarning> faultsIn(QList<ExportWarning> warnings) {
    warnings.removeIf(std::not_fn(&ExportWarning::isWrong));
    return warnings;
}

bool mayReplace(QWidget* parent, QStringList paths) {
    paths.removeIf([](const QString& path) { return !QFileInfo(path).isFile(); });
    if (paths.isEmpty()) {
        return true;
    }
    const QString first = QDir::toNativeSeparators(paths.first());
    return confirm(parent,
                   paths.size() == 1 ? ExportDialog::tr("Replace %1?").arg(first)
                                     : ExportDialog::tr("Replace %1 files, the first of them %2?")
                                           .arg(QString::number(paths.size()), first),
                   ExportDialog::tr("Replace"));
}

} // namespace

ExportDialog::ExportDialog(Document& document, ExportForm::Target target, QWidget* parent)
    : QDialog(parent), m_document(document), m_target(target),
      m_form(new ExportForm(document.schedule(), target)), m_preview(new ExportPreview),
      m_warnings(new ExportWarnings), m_problem(noteLabel({}, &Theme::bad)),
      m_drafts([this](Draft draft) { showDraft(std::move(draft)); }) {
    setWindowTitle(target == ExportForm::Target::Files ? tr("Export") : tr("Print"));
    m_form->setFixedWidth(fontMetrics().averageCharWidth() * 48);
    m_problem->setObjectName("problem");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_go = buttons->button(QDialogButtonBox::Ok);

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(16);
    grid->addWidget(m_form, 0, 0);
    auto* right = new QVBoxLayout;
    grid->addLayout(right, 0, 1);
    right->addWidget(m_preview, 5);
    right->addWidget(m_warnings, 3);
    auto* foot = new QHBoxLayout;
    grid->addLayout(foot, 1, 0, 1, 2);
    foot->addWidget(m_problem, 1);
    foot->addWidget(buttons);
    resize(QSize(1080, 660).boundedTo(screen()->availableSize() * 0.92));

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_form, &ExportForm::changed, this, &ExportDialog::refresh);
    connect(m_warnings, &ExportWarnings::fillAsked, this, [this] { attempt([this] { fill(); }); });
    connect(m_warnings, &ExportWarnings::midnightAsked, m_form, &ExportForm::startDaysAtMidnight);
    connect(&document, &Document::changed, this, [this] { m_form->setSchedule(m_document.schedule()); });
    m_form->setFocus();
    showWarnings({});
    refresh();
}

void ExportDialog::attempt(const std::function<void()>& action) {
    try {
        m_problem->clear();
        action();
    } catch (const Cancelled&) {
        m_problem->clear();
    } catch (const std::exception& error) {
        m_problem->setText(messageOf(error));
    }
}

ExportChoice ExportDialog::chosen() const {
    ExportChoice choice = m_form->choice();
    choice.options.station = stationName(m_document.path());
    return choice;
}

void ExportDialog::refresh() {
    attempt([this] {
        const ExportChoice choice = chosen();
        m_drafts.stop();
        m_drafts.start([schedule = m_document.schedule(), choice](const Progress& progress) {
            try {
                return Draft{previewExport(schedule, *choice.format, choice.options, progress)};
            } catch (const std::exception& error) {
                return Draft{.problem = messageOf(error)};
            }
        });
    });
}

void ExportDialog::showDraft(Draft draft) {
    if (m_drafts.isRunning()) {
        return;
    }
    if (!draft.problem.isEmpty()) {
        m_problem->setText(draft.problem);
    }
    showWarnings(draft.made);
    m_preview->setExport(std::move(draft.made));
}

void ExportDialog::showWarnings(const Export& made) {
    m_warnings->setWarnings(made.warnings);
    if (m_target == ExportForm::Target::Printer) {
        m_go->setText(tr("&Print…"));
    } else {
        m_go->setText(made.isWrong() ? tr("&Export Anyway") : tr("&Export"));
    }
}

void ExportDialog::fill() {
    const Schedule before = m_document.schedule();
    m_document.editScheduleOrThrow(tr("fill to the hour"), [library = m_document.station().library](
                                                               Schedule& schedule, const Progress& progress) {
        plan::fillSchedule(schedule, library, present(), progress);
    });
    if (m_document.schedule() == before) {
        throw Error(tr("Nothing in the library fits the gaps. Import short programmes or filler into it."));
    }
}

void ExportDialog::accept() {
    attempt([this] {
        if (m_target == ExportForm::Target::Files ? write() : print()) {
            QDialog::accept();
        }
    });
}

bool ExportDialog::write() {
    const ExportChoice choice = chosen();
    if (choice.destination.isEmpty()) {
        throw Error(tr("Choose a destination."));
    }
    const Schedule schedule = m_document.schedule();
    const QList<ExportWarning> seen = faultsIn(m_warnings->warnings());
    Export made;
    runWithProgress(this, tr("Exporting"), [&](const Progress& progress) {
        made = makeExport(schedule, *choice.format, choice.options, progress);
    });
    // Enter may have come before the preview, and nobody accepts a warning that they have not seen.
    if (made.isWrong() && faultsIn(made.warnings) != seen) {
        showWarnings(made);
        throw Error(tr("Nothing is exported yet: there are warnings to read first."));
    }
    const QStringList paths = pathsOf(made, choice.destination);
    std::ranges::for_each(paths, requireReplaceable);
    if (!mayReplace(this, paths)) {
        return false;
    }
    runWithProgress(this, tr("Writing"), [&](const Progress&) { saveExport(made, choice.destination); });
    rememberChoice(choice, schedule.name);
    m_outcome = paths.size() == 1
                    ? tr("Exported %1").arg(QDir::toNativeSeparators(paths.first()))
                    : tr("Exported %1 files into %2")
                          .arg(QString::number(paths.size()), QDir::toNativeSeparators(choice.destination));
    return true;
}

bool ExportDialog::print() {
    const qsizetype pages = printPages(this, m_document.schedule(), chosen());
    m_outcome = counted(pages, tr("Sent %1 page to the printer"), tr("Sent %1 pages to the printer"));
    return pages > 0;
}

} // namespace hourblock
