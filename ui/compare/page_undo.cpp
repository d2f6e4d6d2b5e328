#include "ui/compare/page_undo.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/compare/study.h"
#include "ui/shell/schedule_commands.h"

#include <QMenu>

namespace hourblock {

PageUndo::PageUndo(Study& study, ScheduleCommands& commands, QObject* parent)
    : QObject(parent), m_study(study), m_commands(commands),
      m_undo(makeAction(this, Text::tr("Undo typing"), {},
                        Text::tr("Undo the last change to the typed items"), [this] { m_study.undo(); })),
      m_redo(makeAction(this, Text::tr("Redo typing"), {},
                        Text::tr("Make the change to the typed items again"), [this] { m_study.redo(); })) {
    m_undo->setShortcuts(commands.undo->shortcuts());
    m_redo->setShortcuts(commands.redo->shortcuts());
    const auto move = [this](int& from, int& to) {
        if (from > 0) {
            --from;
            ++to;
        }
        update();
    };
    connect(commands.undo, &QAction::triggered, this, [this, move] { move(m_adoptions, m_undoneAdoptions); });
    connect(commands.redo, &QAction::triggered, this, [this, move] { move(m_undoneAdoptions, m_adoptions); });
    connect(&study, &Study::workChanged, this, &PageUndo::update);
    connect(&study, &Study::typed, this, [this] {
        m_adoptions = m_undoneAdoptions = 0;
        update();
    });
    update();
}

void PageUndo::setOnShow(bool onShow) {
    m_onShow = onShow;
    m_adoptions = m_undoneAdoptions = 0;

    // The menus are built after the page.
    for (const auto& [station, own] : {std::pair(m_commands.undo, m_undo), {m_commands.redo, m_redo}}) {
        for (QObject* user : station->associatedObjects()) {
            if (auto* menu = qobject_cast<QMenu*>(user); menu != nullptr && onShow) {
                menu->insertAction(station, own);
            }
        }
    }
    update();
}

void PageUndo::setScheduleInView(bool inView) {
    m_scheduleInView = inView;
    update();
}

void PageUndo::noteAdoption() {
    ++m_adoptions;
    m_undoneAdoptions = 0;
    update();
}

void PageUndo::update() {
    const auto choose = [this](QAction* station, QAction* own, int adoptions, bool possible) {
        const bool stations = !m_onShow || adoptions > 0 || (m_scheduleInView && !possible);
        station->setVisible(stations);
        own->setVisible(!stations);
        own->setEnabled(possible);
    };
    choose(m_commands.undo, m_undo, m_adoptions, m_study.canUndo());
    choose(m_commands.redo, m_redo, m_undoneAdoptions, m_study.canRedo());
}

} // namespace hourblock
