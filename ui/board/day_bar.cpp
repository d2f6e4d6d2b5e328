#include "ui/board/day_bar.h"

#include "core/model/error.h"
#include "core/model/timeline.h"
#include "ui/board/finder.h"
#include "ui/common/actions.h"
#include "ui/document/workspace.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>

namespace hourblock {
namespace {

constexpr int kMostTabs = 7;
constexpr int kTabSpacing = 3;

QString longDayName(QDate day) {
    return QLocale::c().toString(day, u"dddd d MMMM yyyy");
}

} // namespace

DayBar::DayBar(Workspace& workspace)
    : m_workspace(workspace),
      m_steps{makeAction(this, tr("&Previous Day"), Qt::ALT | Qt::Key_Left, tr("Go to the day before"),
                         [this] { goToDay(dayInView().addDays(-1)); }),
              makeAction(this, tr("Ne&xt Day"), Qt::ALT | Qt::Key_Right, tr("Go to the day after"),
                         [this] { goToDay(dayInView().addDays(1)); }),
              makeAction(this, tr("No&w"), Qt::ALT | Qt::Key_Home, tr("Go to the hour that is on air"),
                         [this] { goToNow(); })},
      m_earlier(actionButton(
          makeAction(this, "‹", {}, tr("A week earlier"), [this] { goToDay(dayInView().addDays(-7)); }))),
      m_later(actionButton(
          makeAction(this, "›", {}, tr("A week later"), [this] { goToDay(dayInView().addDays(7)); }))),
      m_find(new QLineEdit) {
    setObjectName("days");
    m_earlier->setAccessibleName(tr("A week earlier"));
    m_later->setAccessibleName(tr("A week later"));
    m_find->setObjectName("find");
    m_find->setAccessibleName(tr("Find or go to"));
    m_find->setPlaceholderText(tr("Find or go to…"));
    m_find->setToolTip(tr("A title, artist or advertiser, or a time such as “thu 17:00”, “4 Mar” or “now”. "
                          "Enter finds the next, Shift+Enter the one before."));
    m_find->setFixedWidth(fontMetrics().horizontalAdvance(m_find->placeholderText()) + 36);
    setFocusProxy(m_find);

    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    line->setSpacing(kTabSpacing);
    line->addWidget(m_earlier);
    for (int turn = 0; turn < kMostTabs; ++turn) {
        auto* tab = new QToolButton;
        tab->setCheckable(true);
        tab->setFocusPolicy(Qt::TabFocus);
        tab->setFixedWidth(fontMetrics().horizontalAdvance("Wed 28") + 28);
        connect(tab, &QToolButton::clicked, this, [this, turn] { goToDay(m_firstTab.addDays(turn)); });
        line->addWidget(m_tabs.emplace_back(tab));
    }
    line->addWidget(m_later);
    line->addStretch();
    line->addWidget(m_find);

    connect(&workspace.document, &Document::changed, this, &DayBar::followView);
    connect(&workspace.selection, &Selection::scrolled, this, &DayBar::followView);
    followView();
}

QSize DayBar::minimumSizeHint() const {
    return {2 * m_earlier->sizeHint().width() + m_tabs.first()->width() + m_find->width() + 4 * kTabSpacing,
            m_find->sizeHint().height()};
}

QDate DayBar::dayOfBlock(int block) const {
    const Schedule& schedule = m_workspace.document.schedule();
    const Timeline timeline(schedule.settings);
    const int last = static_cast<int>(schedule.blocks.size()) - 1;
    return timeline.wall(timeline.blockStart(std::max(0, std::min(block, last)))).date;
}

QDate DayBar::dayInView() const {
    return dayOfBlock(m_workspace.selection.topBlock());
}

int DayBar::tabsThatFit() const {
    const int more = (width() - minimumSizeHint().width()) / (m_tabs.first()->width() + kTabSpacing);
    return std::clamp(1 + more, 1, kMostTabs);
}

void DayBar::followView() {
    const QDate first = dayOfBlock(0);
    const QDate last = dayOfBlock(std::numeric_limits<int>::max());
    const QDate inView = dayInView();
    const int shown = tabsThatFit();
    // The tabs stay put while the day is among them, and otherwise show its week from Monday.
    if (m_firstTab.isNull() || inView < m_firstTab || inView >= m_firstTab.addDays(shown)) {
        m_firstTab = inView.addDays(-std::min(inView.dayOfWeek() - 1, shown == kMostTabs ? 6 : shown / 2));
    }
    m_firstTab = std::max(first, std::min(m_firstTab, last.addDays(1 - shown)));
    for (int turn = 0; turn < kMostTabs; ++turn) {
        const QDate day = m_firstTab.addDays(turn);
        QToolButton* tab = m_tabs[turn];
        tab->setText(QLocale::c().toString(day, u"ddd d"));
        tab->setToolTip(longDayName(day));
        tab->setAccessibleName(longDayName(day));
        tab->setChecked(day == inView);
        tab->setVisible(turn < shown && day <= last);
    }
    m_earlier->defaultAction()->setEnabled(inView > first);
    m_later->defaultAction()->setEnabled(inView < last);
    for (QAction* step : std::as_const(m_steps)) {
        step->setEnabled(!m_workspace.document.schedule().blocks.isEmpty());
    }
}

void DayBar::resizeEvent(QResizeEvent* /*event*/) {
    followView();
}

void DayBar::keyPressEvent(QKeyEvent* event) {
    if (m_find->hasFocus() && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        m_workspace.document.reportingRefusal(
            [&] { findOrGo(event->modifiers().testFlag(Qt::ShiftModifier)); });
    } else {
        QWidget::keyPressEvent(event);
    }
}

void DayBar::goToDay(QDate day) {
    const Timeline timeline(m_workspace.document.schedule().settings);
    const QDate within = std::clamp(day, dayOfBlock(0), dayOfBlock(std::numeric_limits<int>::max()));
    // The same time of day, for one compares Thursday's breakfast with Wednesday's.
    const QTime time = timeline.local(timeline.blockStart(m_workspace.selection.topBlock())).time();
    m_workspace.selection.goTo(std::max(0, timeline.blockAt(timeline.instantOf(within, time))));
    followView();
}

void DayBar::goToNow() {
    m_workspace.selection.goTo(
        std::max(0, Timeline(m_workspace.document.schedule().settings).blockAt(present())));
}

void DayBar::findOrGo(bool backwards) {
    const Schedule schedule = m_workspace.document.schedule();
    const Timeline timeline(schedule.settings);
    Selection& selection = m_workspace.selection;
    const QString text = m_find->text().simplified();
    if (text.isEmpty()) {
        return;
    }
    if (const std::optional<Instant> moment = momentNamed(text, schedule, dayInView(), present())) {
        const int block = timeline.blockAt(*moment);
        if (block >= schedule.blocks.size() || (block < 0 && timeline.wall(*moment).date < dayOfBlock(0))) {
            throw Error(tr("Nothing is planned for %1.").arg(timeline.blockName(block)));
        }
        selection.goTo(std::max(block, 0));
        return;
    }
    std::optional<Pick> found;
    const std::optional<Pick> pick = selection.pick();
    const bool pickInView = pick && dayOfBlock(pick->place.block) >= dayInView() &&
                            dayOfBlock(pick->place.block) <= dayInView().addDays(1);
    const Pick from = pickInView ? *pick : Pick{{selection.topBlock(), -1}};
    runWithProgress(this, tr("Searching"), [&](const Progress& progress) {
        found = findEntry(schedule, text, from, backwards, progress);
    });
    if (!found) {
        throw Error(tr("Nothing in “%1” has the words “%2”.").arg(schedule.name, text));
    }
    selection.setPick(found);
    selection.reveal(found->place.block);
}

} // namespace hourblock
