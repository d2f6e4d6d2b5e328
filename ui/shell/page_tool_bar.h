#pragma once

#include <QToolBar>

namespace hourblock {

/// A toolbar whose right part follows the page on show.
class PageToolBar : public QToolBar {
public:
    PageToolBar();

    void addButtons(const QList<QAction*>& actions);

    /// The first action switches between Play and Pause, and its button keeps one width for both.
    void addPlayer(const QList<QAction*>& actions, QWidget* speed);

    /// What is added from here on shows only with the next page, counting from the first.
    void beginPage() { m_pageStarts << actions().size(); }
    void showPage(int page);

private:
    QList<qsizetype> m_pageStarts;
};

} // namespace hourblock
