#include "ui/findings/why_panel.h"

#include "core/model/error.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/why_here.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/workspace.h"
#include "ui/findings/block_name.h"

#include <QCheckBox>
#include <QHeaderView>

namespace hourblock {
namespace {

constexpr QStringView kLightKey = u"pseudo-bin";

} // namespace

WhyPanel::WhyPanel(Workspace& workspace)
    : Card(tr("Why here?")), m_workspace(workspace), m_subject(new Label),
      m_verdicts(new RowList(tr("Why here?"))), m_note(noteLabel()),
      m_showRelated(new QCheckBox(tr("Light up its pseudo-bin"))),
      m_job([this](Answer found) { showAnswer(std::move(found)); }) {
    m_subject->setObjectName("whySubject");
    m_subject->setMinimumWidth(1);
    m_verdicts->setObjectName("verdicts");
    m_verdicts->setHint(tr("Select an item on the board to see why no other hour took it."));
    // The list scrolls, so it must not take height from the panel below.
    m_verdicts->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    m_verdicts->setMinimumHeight(2 * m_verdicts->verticalHeader()->defaultSectionSize());
    m_note->setObjectName("whyNote");
    m_showRelated->setObjectName("pseudoBin");
    m_note->setFont(scaledFont(font(), 0.85));
    column()->setSpacing(3);
    column()->addWidget(m_subject);
    // Beside a wrapped label, Qt counts the least height of such a list only through a layout of its own.
    auto* verdicts = new QVBoxLayout;
    verdicts->addWidget(m_verdicts);
    column()->addLayout(verdicts, 1);
    column()->addWidget(m_note);
    column()->addWidget(m_showRelated);
    column()->addStretch();

    connect(&workspace.selection, &Selection::pickChanged, this, &WhyPanel::ask);
    connect(&workspace.document, &Document::changed, this, &WhyPanel::ask);
    connect(m_showRelated, &QCheckBox::toggled, this, &WhyPanel::lightRelated);
    connect(m_verdicts, &RowList::chosen, this,
            [this](int row) { m_workspace.selection.reveal(m_explanation.answers.at(row).block); });
    showAnswer({});
}

WhyPanel::Answer WhyPanel::answer(const Schedule& schedule, Pick pick, const QList<Cut>& library) {
    Item item = schedule.at(pick.place);
    if (schedule.planned() && pick.entry != Pick::kWholeItem) {
        item.entries = {item.entries.at(pick.entry)};
    }
    Answer found{.subject = itemTitle(item) + " · " + formatRounded(item.duration()),
                 .settings = schedule.settings};
    try {
        found.explanation = plan::whyHere(schedule, pick, library);
    } catch (const std::exception& error) {
        found.explanation.note = messageOf(error);
    }
    return found;
}

void WhyPanel::showIfOfUse() {
    setVisible(!m_workspace.document.schedule().planned() || m_workspace.selection.pick());
}

void WhyPanel::ask() {
    showIfOfUse();
    m_job.start([schedule = m_workspace.document.schedule(), pick = m_workspace.selection.pick(),
                 library = m_workspace.document.station().library](const Progress&) {
        return pick ? answer(schedule, *pick, library) : Answer();
    });
}

void WhyPanel::showAnswer(Answer found) {
    m_explanation = std::move(found.explanation);
    const QList<BlockAnswer>& answers = m_explanation.answers;
    m_subjectText = found.subject;
    fitSubject();
    m_subject->setToolTip(plainToolTip(found.subject));
    m_subject->setVisible(!found.subject.isEmpty());
    m_note->setText(m_explanation.note);
    m_note->setVisible(!m_explanation.note.isEmpty());
    m_verdicts->setVisible(!answers.isEmpty() || found.subject.isEmpty());
    m_showRelated->setVisible(!m_explanation.related.empty());

    m_verdicts->setCurrentIndex({});

    m_verdicts->setRows(
        static_cast<int>(answers.size()), [answers, timeline = Timeline(found.settings)](int row) {
            const BlockAnswer& verdict = answers[row];
            const Label::Tone tone = verdict.chosen ? &Theme::accent : &Theme::muted;

            return Row{.lead = shortBlockName(timeline, verdict.block, answers.last().block + 1),
                       .text = verdict.reason,
                       .leadTone = tone,
                       .textTone = tone,
                       .toolTip = timeline.blockName(verdict.block) + ": " + verdict.reason};
        });
    if (const auto chosen = std::ranges::find(answers, true, &BlockAnswer::chosen); chosen != answers.end()) {
        // Later, for the labels above and below have just changed how many rows fit.
        QTimer::singleShot(0, this, [this, row = static_cast<int>(chosen - answers.begin())] {
            column()->activate();
            m_verdicts->doItemsLayout();
            m_verdicts->scrollTo(m_verdicts->model()->index(row, 0), QAbstractItemView::PositionAtBottom);
        });
    }
    lightRelated();
}

void WhyPanel::fitSubject() {
    const QMargins margins = column()->contentsMargins();
    m_subject->setText(
        fontMetrics().elidedText(m_subjectText, Qt::ElideMiddle, width() - margins.left() - margins.right()));
}

void WhyPanel::resizeEvent(QResizeEvent* event) {
    Card::resizeEvent(event);
    fitSubject();
}

void WhyPanel::lightRelated() {
    Selection& selection = m_workspace.selection;
    if (m_showRelated->isChecked() && !m_explanation.related.empty()) {
        selection.light(kLightKey.toString(), m_explanation.related);
    } else if (selection.litKey() == kLightKey) {
        selection.light({}, {});
    }
}

} // namespace hourblock
