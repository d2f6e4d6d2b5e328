#include "ui/shell/welcome_panel.h"

#include "ui/common/labels.h"

#include <QAction>
#include <QGridLayout>
#include <QPushButton>

namespace hourblock {

WelcomePanel::WelcomePanel(const QList<QAction*>& offers) {
    setObjectName("welcome");
    auto* title = new Label(tr("Welcome to Hourblock"));
    title->setFont(scaledFont(font(), 1.7, QFont::Bold));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(36, 8, 36, 8);
    grid->setSpacing(10);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(1, 1);
    grid->addWidget(title, 1, 0, 1, 2);
    grid->addWidget(
        noteLabel(tr("Programmes are white and commercials black. Each lands in an hour as it arrives, so "
                     "that the two alternate. Everything is saved as you go, and can be undone.")),
        2, 0, 1, 2);
    for (QAction* offer : offers) {
        auto* button = new QPushButton(offer->iconText());
        connect(button, &QPushButton::clicked, offer, &QAction::trigger);
        const int row = grid->rowCount();
        grid->addWidget(button, row, 0);
        grid->addWidget(noteLabel(offer->statusTip()), row, 1);
    }
    grid->setRowStretch(grid->rowCount(), 1);
}

} // namespace hourblock
