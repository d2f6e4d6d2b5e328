#include "ui/findings/findings_panel.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/scrolling.h"
#include "ui/document/workspace.h"
#include "ui/findings/skipped_dialog.h"
#include "ui/library/library_files.h"

namespace hourblock {
namespace {

/// "Planned until Sun 14 March.", and which days were checked where that is not all.
QString reachOf(const Report& report) {
    const Schedule& schedule = report.schedule;
    const int planned = plannedCount(schedule);
    if (planned == 0) {
        return {};
    }
    const Timeline timeline(schedule.settings);
    const auto dayOf = [&](int block, QStringView pattern) {
        return QLocale::c().toString(timeline.wall(timeline.blockStart(block)).date, pattern);
    };
    const WallTime end = timeline.wall(timeline.blockStart(planned));
    QString reach =
        Text::tr("Planned until %1.")
            .arg(end.time == Duration() ? dayOf(planned - 1, u"ddd d MMMM")
                                        : dayOf(planned, u"ddd d MMMM ") + timeline.blockLabel(planned));
    if (report.endBlock - report.firstBlock < schedule.blocks.size()) {
        reach += u' ' + Text::tr("Checked from %1 to %2.")
                            .arg(dayOf(report.firstBlock, u"d MMM"), dayOf(report.endBlock - 1, u"d MMM"));
    }
    return reach;
}

} // namespace

/// One finding of a group at a time, whole. A shape as well as a colour tells how grave it is.
class FindingsPanel::GroupView : public QWidget {
public:
    explicit GroupView(FindingsPanel& panel)
        : m_panel(panel), m_show(makeAction(this, {}, {}, FindingsPanel::tr("Go to each of them in turn"),
                                            [this] { showNext(); })) {
        m_title->setObjectName("findingTitle");
        m_title->setFont(scaledFont(font(), 1, QFont::Medium));
        m_message->setObjectName("finding");
        m_message->setFont(scaledFont(font(), 0.93));
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 6);
        column->setSpacing(3);
        column->addWidget(m_title);
        column->addWidget(m_message);
        column->addLayout(m_buttons);
        m_buttons->addWidget(actionButton(m_show));
        m_buttons->addStretch();
    }

    void showGroup(const FindingGroup& group, const QList<QAction*>& remedies) {
        const auto same = std::ranges::find(group.findings, m_message->text(), &Finding::message);
        m_turn = same == group.findings.end() ? 0 : same - group.findings.begin();
        m_visited = m_visited && same != group.findings.end();
        m_group = group;
        if (std::exchange(m_remedies, remedies) != remedies) {
            qDeleteAll(std::exchange(m_remedyButtons, {}));
            for (QAction* remedy : remedies) {
                m_buttons->insertWidget(m_buttons->count() - 1,
                                        m_remedyButtons.emplace_back(actionButton(remedy)));
            }
        }
        present();
    }

private:
    void present() {
        const bool broken = m_group.severity == Finding::Severity::Broken;
        const qsizetype count = m_group.findings.size();
        m_title->setTone(broken ? &Theme::bad : &Theme::warning);
        m_title->setText(
            (broken ? "✕ " : "▲ ") + m_group.title +
            (count > 1 ? FindingsPanel::tr(" · %1 of %2").arg(m_turn + 1).arg(count) : QString()));
        m_message->setText(m_group.findings.at(m_turn).message);
        m_show->setText(goesOn() ? FindingsPanel::tr("Next") : FindingsPanel::tr("Show"));
        m_show->setVisible(count > 1 || m_group.findings.first().block >= 0);
    }

    bool goesOn() const {
        return m_group.findings.size() > 1 && (m_visited || m_group.findings.at(m_turn).block < 0);
    }

    void showNext() {
        m_turn = goesOn() ? (m_turn + 1) % m_group.findings.size() : m_turn;
        m_visited = true;
        present();
        m_panel.goTo(m_group.findings.at(m_turn));
    }

    FindingsPanel& m_panel;
    QAction* m_show;
    Label* m_title = noteLabel();
    Label* m_message = noteLabel({}, &Theme::text);
    QHBoxLayout* m_buttons = new QHBoxLayout;
    QList<QAction*> m_remedies;
    QList<QWidget*> m_remedyButtons;
    FindingGroup m_group;
    qsizetype m_turn = 0;
    bool m_visited = false;
};

FindingsPanel::FindingsPanel(Workspace& workspace, const Remedies& remedies)
    : Card(tr("Before it can air")), m_workspace(workspace), m_remedies(remedies),
      m_toWaiting(makeAction(this, tr("To Up next"), {},
                             tr("Let the unplaced cuts wait again, where they can be edited"),
                             [this] { settleUnplaced(true); })),
      m_drop(makeAction(this, tr("Drop"), {}, tr("Forget the unplaced cuts that no order owes"),
                        [this] { settleUnplaced(false); })),
      m_toLibrary(makeAction(this, tr("Library"), {},
                             tr("Correct the cuts, or add more, on the Library page"),
                             [this] { m_workspace.showPage("library"); })),
      m_scan(makeScanAction(m_workspace.document, this)),
      m_joinTwins(makeJoinTwinsAction(m_workspace.document, this)),
      m_toOrders(makeAction(this, tr("Orders"), {}, tr("Give the orders new spots, or put their plays back"),
                            [this] { m_workspace.showPage("orders"); })),
      m_balance(makeAction(
          this, tr("Place What Is Owed"), {}, tr("Bring every order's plays in line with its terms"),
          [this] { m_workspace.document.edit(tr("place what is owed"), [](Station&, const Progress&) {}); })),
      m_showSkipped(makeAction(this, {}, {}, tr("See which rows of the imports gave no cut, and why"),
                               [this] { showSkippedRows(m_workspace.document, this); })),
      m_allClear(noteLabel()), m_reach(noteLabel()) {
    setObjectName("findings");
    m_allClear->setObjectName("allClear");
    m_reach->setObjectName("reach");
    auto* contents = new QWidget;
    m_groups = new QVBoxLayout(contents);
    m_groups->setContentsMargins({});
    m_groups->addWidget(m_allClear);
    m_groups->addWidget(actionButton(m_showSkipped), 0, Qt::AlignLeft);
    m_groups->addStretch();

    QScrollArea* area = scrolling(contents);
    area->setAccessibleName(accessibleName());
    area->setFocusPolicy(Qt::TabFocus);
    setFocusProxy(area);
    column()->addWidget(area, 1);
    column()->addWidget(m_reach);
    connect(&workspace.analysis, &Analysis::updated, this, &FindingsPanel::followReport);
    followReport();
}

void FindingsPanel::setPlayoutFaults(const QStringList& faults) {
    if (std::exchange(m_playoutFaults, faults) != faults) {
        followReport();
    }
}

void FindingsPanel::followReport() {
    const Report& report = m_workspace.analysis.report();
    QList<FindingGroup> groups = groupsOf(report);
    if (report.schedule.isLog && !m_playoutFaults.isEmpty()) {
        FindingGroup& group =
            groups.emplace_back(FindingGroup{Finding::Severity::Warning, "playout", tr("Playout")});
        for (const QString& fault : std::as_const(m_playoutFaults)) {
            group.findings.append({group.severity, group.code, fault});
        }
    }
    while (m_views.size() < groups.size()) {
        auto* view = new GroupView(*this);
        m_groups->insertWidget(static_cast<int>(m_views.size()), view);
        m_views << view;
    }
    for (int index = 0; index < m_views.size(); ++index) {
        if (index < groups.size()) {
            m_views[index]->showGroup(groups[index], remediesFor(groups[index]));
        }
        m_views[index]->setVisible(index < groups.size());
    }
    m_allClear->setText(report.schedule.blocks.isEmpty()
                            ? tr("Dead air, broken rules and unplaced cuts will be listed here.")
                            : tr("Nothing stands in the way."));
    m_allClear->setVisible(groups.isEmpty());
    m_showSkipped->setIconText(
        counted(report.schedule.skipped.size(), tr("%1 skipped row…"), tr("%1 skipped rows…")));
    m_showSkipped->setVisible(!report.schedule.skipped.isEmpty());

    m_reach->setText(reachOf(report));
    m_reach->setVisible(plannedCount(report.schedule) > 0);
}

QList<QAction*> FindingsPanel::remediesFor(const FindingGroup& group) const {
    const Schedule& schedule = m_workspace.analysis.report().schedule;
    if (group.code == u"out-of-balance" || (group.code == u"unplaced" && schedule.unplaced.isEmpty())) {
        return {m_balance};
    }
    if (group.code == u"unplaced") {
        const qsizetype unordered = std::ranges::count(schedule.unplaced, QString(), &Unplaced::order);
        if (!schedule.planned() || (!schedule.isLog && unordered == schedule.unplaced.size())) {
            return {m_toWaiting, m_drop};
        }
        const bool lacksRoom = std::ranges::any_of(schedule.unplaced, [](const Unplaced& one) {
            return !one.order.isEmpty() && one.cause != Unplaced::Cause::NoCopy &&
                   one.cause != Unplaced::Cause::TakenOut;
        });
        return (unordered < schedule.unplaced.size() ? QList{lacksRoom ? m_remedies.rules : m_toOrders}
                                                     : QList<QAction*>()) +
               (unordered > 0 ? QList{m_toLibrary, m_drop} : QList<QAction*>());
    }
    if (group.severity == Finding::Severity::Broken) {
        return {schedule.planned() ? m_remedies.repack : m_remedies.repair};
    }
    const QHash<QString, QList<QAction*>> byCode{{"dead-air", {m_remedies.fill}},
                                                 {"unplanned", {m_remedies.planAhead}},
                                                 {"log-ends", {m_remedies.planAhead}},
                                                 {"missing-file", {m_scan, m_toLibrary}},
                                                 {"file-changed", {m_scan}},
                                                 {"filler-stack", {m_toLibrary}},
                                                 {"no-file", {m_joinTwins, m_toLibrary}},
                                                 {"playout", {m_remedies.publish}},
                                                 {"category-dry", {m_toLibrary, m_remedies.rules}},
                                                 {"song-rule", {m_toLibrary, m_remedies.rules}}};
    return byCode.value(group.code);
}

void FindingsPanel::goTo(const Finding& finding) {
    if (finding.block >= 0) {
        const auto items =
            static_cast<int>(m_workspace.document.schedule().blocks.value(finding.block).items.size());
        m_workspace.selection.setPick(
            Pick{{finding.block, finding.position >= 0 ? finding.position : items - 1}});
        m_workspace.selection.reveal(finding.block);
    }
}

void FindingsPanel::settleUnplaced(bool backToWaiting) {
    const QString step = backToWaiting ? tr("let the unplaced cuts wait") : tr("drop the unplaced cuts");
    m_workspace.document.editSchedule(step, [backToWaiting](Schedule& schedule, const Progress&) {
        for (const Unplaced& entry : std::exchange(schedule.unplaced, {})) {
            if (schedule.planned() && !entry.order.isEmpty()) {
                schedule.unplaced << entry; // It is owed until its order changes.
            } else if (backToWaiting) {
                schedule.waiting << entry.cut;
            }
        }
    });
}

} // namespace hourblock
