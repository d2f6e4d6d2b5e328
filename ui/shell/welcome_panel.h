#pragma once

#include <QWidget>

namespace hourblock {

/// Stands in for the board while a station has nothing in it.
class WelcomePanel : public QWidget {
    Q_OBJECT

public:
    /// Each offer is shown as a button beside its status tip.
    explicit WelcomePanel(const QList<QAction*>& offers);
};

} // namespace hourblock
