#include "ui/rules/song_rule_list.h"

#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/rules/song_rule_dialog.h"
#include "ui/stream/list_edits.h"

#include <QBoxLayout>
#include <QMenu>

namespace hourblock {
namespace {

QList<std::pair<QString, QList<SongRule>>> readySets() {
    using namespace std::chrono_literals;
    using enum SongRule::Limit;
    const auto hours = [](unsigned first, unsigned end) {
        return Booking{.hours = (1U << end) - (1U << first)};
    };
    return {
        {SongRuleList::tr("No explicit lyrics by day"), {{"explicit", Never, 0, {}, hours(6, 21)}}},
        {SongRuleList::tr("No two slow songs running"), {{"slow", InARow, 1}}},
        {SongRuleList::tr("A national quota"), {{"local", AtLeast, 35, {}, hours(6, 24)}}},
        {SongRuleList::tr("US webcast limits"),
         {{"album", AtMost, 3, 3h}, {"album", InARow, 2}, {"artist", AtMost, 4, 3h}, {"artist", InARow, 3}}}};
}

} // namespace

SongRuleList::SongRuleList(Schedule schedule, QList<Cut> library)
    : m_schedule(std::move(schedule)), m_library(std::move(library)), m_list(new RowList(tr("Song rules"))),
      m_job([this](const QList<SongOutlook>& outlooks) {
          if (!m_job.isRunning()) {
              showRows(outlooks);
          }
      }) {
    setObjectName("songRules");
    m_list->setHint(tr("A song rule limits the songs that have a tag, such as “slow”."));
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    QAction* add = makeViewAction(m_list, tr("Add…"), Qt::Key_Insert, tr("Type one in"),
                                  [this] { editRow(static_cast<int>(m_rules.size())); });
    auto* sets = new QMenu(tr("Ready Sets"), this);
    for (const auto& [name, rules] : readySets()) {
        sets->addAction(name, this, [this, rules = rules] { addRules(rules); });
    }
    const QList<QAction*> onSelected{
        makeViewAction(m_list, tr("Edit…"), Qt::Key_F2, tr("Change the selected one"),
                       [this] { editRow(m_list->selectedRows().first()); }),
        makeViewAction(m_list, tr("Remove"), QKeySequence::Delete, tr("Take the selected ones out"),
                       [this] { setRules(withoutRows(m_rules, m_list->selectedRows())); })};
    connect(m_list, &RowList::chosen, this, &SongRuleList::editRow);
    m_list->enableWithSelection(onSelected);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(headingLabel(m_list->accessibleName()));
    column->addWidget(m_list, 1);
    auto* buttons = new QHBoxLayout;
    column->addLayout(buttons);
    for (QAction* action : QList{add, sets->menuAction()} + onSelected) {
        QToolButton* button = actionButton(action);
        button->setPopupMode(QToolButton::InstantPopup);
        button->setAccessibleName(m_list->accessibleName() + ": " + action->iconText());
        buttons->addWidget(button);
    }
    buttons->addStretch();
    setRules(m_schedule.rules.songRules);
}

void SongRuleList::setRules(const QList<SongRule>& rules) {
    m_rules = rules;
    showRows({});
    m_job.start([rules, schedule = m_schedule, library = m_library](const Progress&) {
        QList<SongOutlook> outlooks;
        for (const SongRule& rule : rules) {
            outlooks << outlookOf(rule, schedule, library);
        }
        return outlooks;
    });
}

void SongRuleList::showRows(const QList<SongOutlook>& outlooks) {
    QList<Row> rows;
    for (const SongRule& rule : std::as_const(m_rules)) {
        const SongOutlook outlook = outlooks.value(rows.size());
        rows.append({.text = songRuleText(rule),
                     .trailing = outlook.fine ? QString() : tr("too few songs"),
                     .toolTip = songRuleText(rule) + u'\n' + outlook.words});
    }
    m_list->setRows(static_cast<int>(rows.size()), [rows](int index) { return rows[index]; });
}

void SongRuleList::addRules(const QList<SongRule>& rules) {
    QList<SongRule> all = m_rules;
    std::ranges::copy_if(rules, std::back_inserter(all),
                         [this](const SongRule& rule) { return !m_rules.contains(rule); });
    setRules(all);
}

void SongRuleList::editRow(int row) {
    if (const std::optional<SongRule> rule =
            askForSongRule(this, m_rules.value(row), m_schedule, m_library)) {
        setRules(m_rules.mid(0, row) + QList{*rule} + m_rules.mid(row + 1));
    }
}

} // namespace hourblock
