#pragma once

#include <QDate>
#include <QWidget>

class QLineEdit;
class QToolButton;

namespace hourblock {

struct Workspace;

/// The way through a planned schedule: a tab for each day around the one in view, and a field that goes to
/// a time or finds a cut.
class DayBar : public QWidget {
    Q_OBJECT

public:
    explicit DayBar(Workspace& workspace);

    /// The day before, the day after, and now.
    const QList<QAction*>& stepActions() const { return m_steps; }

    QSize minimumSizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QDate dayOfBlock(int block) const;
    QDate dayInView() const;
    int tabsThatFit() const;
    void followView();
    void goToDay(QDate day);
    void goToNow();
    void findOrGo(bool backwards);

    Workspace& m_workspace;
    QList<QAction*> m_steps;
    QToolButton* m_earlier;
    QList<QToolButton*> m_tabs;
    QToolButton* m_later;
    QLineEdit* m_find;
    QDate m_firstTab;
};

} // namespace hourblock
