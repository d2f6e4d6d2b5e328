#include "ui/theme/appearance_menu.h"

#include "core/model/text.h"
#include "ui/theme/theme.h"

#include <QActionGroup>
#include <QSettings>

namespace hourblock {
namespace {

Appearance remembered() {
    return static_cast<Appearance>(std::clamp(QSettings().value("view/appearance").toInt(), 0, 2));
}

} // namespace

QMenu* appearanceMenu(QWidget* parent) {
    auto* menu = new QMenu(Text::tr("A&ppearance"), parent);
    auto* group = new QActionGroup(menu);
    for (const auto& [text, appearance] :
         {std::pair(Text::tr("As the &Desktop"), Appearance::System),
          std::pair(Text::tr("&Light"), Appearance::Light), std::pair(Text::tr("Dar&k"), Appearance::Dark)}) {
        QAction* action = menu->addAction(text, menu, [chosen = appearance] {
            QSettings().setValue("view/appearance", static_cast<int>(chosen));
            applyAppearance(chosen);
        });
        group->addAction(action)->setCheckable(true);
        action->setChecked(appearance == remembered());
    }
    return menu;
}

void applyRememberedAppearance() {
    applyAppearance(remembered());
}

} // namespace hourblock
