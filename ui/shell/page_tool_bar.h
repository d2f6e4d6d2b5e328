#pragma once

#include <QToolBar>

namespace hourblock {

/// A toolbar whose parts come and go with the page and the schedule on show.
class PageToolBar : public QToolBar {
public:
    PageToolBar();

    void addButtons(const QList<QAction*>& actions);

    /// The first action switches between Play and Pause, and its button keeps one width for both.
    void addPlayer(const QList<QAction*>& actions, QWidget* speed);

    /// What is added from here on shows only while this holds.
    void beginGroup(std::function<bool()> shown) {
        m_groups.emplace_back(actions().size(), std::move(shown));
    }
    void refresh();

private:
    QList<std::pair<qsizetype, std::function<bool()>>> m_groups; ///< Each with its first part.
};

} // namespace hourblock
