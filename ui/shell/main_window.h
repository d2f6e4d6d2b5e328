#pragma once

#include "ui/document/workspace.h"

#include <QMainWindow>

class QActionGroup;
class QMimeData;
class QStackedWidget;

namespace hourblock {

class ComparePage;
class FileCommands;
class PageToolBar;
class Player;
class Publishing;
class ScheduleCommands;
class SchedulePage;

/// Wires the pages, commands, menus and toolbar to one workspace.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Opens the station among the paths, or else the usual one, and imports the rest.
    void start(const QStringList& paths);

    Workspace& workspace() { return m_workspace; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// An action that runs one of the flows which take the document and a parent, such as a dialog.
    QAction* flowAction(const QString& text, const QKeySequence& shortcut, const QString& tip,
                        void (*flow)(Document&, QWidget*));

    /// The page's actions() become its toolbar buttons and its menu. `name` is for Workspace::showPage().
    void addPage(const QString& name, const QString& title, const QString& tip, QWidget* page);
    void showPage(const QString& name);
    void addSamples();
    void buildMenus();
    void buildToolBar();

    bool isOnShow(const QWidget* page) const;
    void followDocument();
    void tellOfStep();
    void followPage();
    void take(const QMimeData* dropped);

    Workspace m_workspace{this};
    FileCommands* m_files;
    ScheduleCommands* m_commands;
    Player* m_player;
    Publishing* m_publishing;
    QAction* m_import;
    QAction* m_paste;
    QAction* m_export;

    /// What a blank station offers, and the Help menu always.
    QList<QAction*> m_samples;

    QAction* m_optimise;

    PageToolBar* m_toolBar;
    QMenu* m_pageMenu;
    SchedulePage* m_schedulePage;
    ComparePage* m_comparePage;
    QStackedWidget* m_pages;
    QActionGroup* m_pageActions;
};

} // namespace hourblock
