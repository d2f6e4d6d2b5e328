#pragma once

#include "tests/support/scratch.h"
#include "tests/support/test.h"
#include "ui/shell/main_window.h"

#include <QAbstractItemView>
#include <QDialog>

namespace hourblock::test {

/// The real window on a station of its own, driven as a producer drives it.
class Desk {
public:
    /// The present is held at `now`, such as "2027-03-01T09:20Z", until the desk goes.
    explicit Desk(const QString& now = {});
    ~Desk();

    void setNow(const QString& now);

    /// Closes the window and starts a new one, as the next morning.
    void restart();

    MainWindow& window() { return *m_window; }
    Document& document() { return m_window->workspace().document; }
    Selection& selection() { return m_window->workspace().selection; }
    const Schedule& schedule() { return document().schedule(); }
    QString stationPath() const { return scratch.path("station.hourblock"); }

    template <typename Widget>
    Widget* find(const QString& objectName) {
        auto* found = m_window->findChild<Widget*>(objectName);
        if (found == nullptr) {
            qFatal("The window has no %s", qPrintable(objectName));
        }
        return found;
    }

    /// The text of a label.
    QString textOf(const QString& objectName);

    /// Presses a key wherever the keyboard is.
    void press(QKeyCombination key);
    void type(const QString& text);

    /// Opens a menu of the menu bar and clicks an entry, both named without their &.
    void choose(const QString& menu, const QString& entry);

    /// Clicks a page's button in the toolbar.
    void showPage(const QString& title);

    /// Calls `use` on the dialog that a key opens, or the visible button with this text.
    void inDialog(QKeyCombination key, const std::function<void(QDialog&)>& use);
    void inDialog(const QString& button, const std::function<void(QDialog&)>& use);

    /// Retypes the fields of the dialog that is up, by their names, and presses Enter.
    void fillIn(QDialog& dialog, const QList<std::pair<QString, QString>>& fields);

    /// Imports a file into the library, and any orders in it into the log.
    void import(const QString& path);

    /// Drops a file on a widget, and lets the window take it.
    static void drop(QWidget& on, const QString& path);

    /// On the Orders page: starts a new order, and types into its fields by their names.
    void typeOrder(const QList<std::pair<QString, QString>>& fields);

    /// In the Rules dialog: adds a fixed event.
    void addFixedEvent(QDialog& rules, const QList<std::pair<QString, QString>>& fields, bool pauses = false);

    /// Plans the log so many days further.
    void planAhead(int days);

    /// Types into “Find or go to”, and presses Enter.
    void findOrGo(const QString& words);

    /// Types a path into the file dialog that `open` shows, and calls `use` on the dialog that follows it.
    bool withFile(const std::function<void()>& open, const QString& path,
                  const std::function<void(QDialog&)>& use);

    /// Types a line into the entry field, and sends it.
    void send(const QString& line, Kind kind);

    /// Waits until the bounds and findings are those of the schedule on show.
    void settle();

    const Scratch scratch;

private:
    void start(const QStringList& paths);

    std::unique_ptr<MainWindow> m_window;
};

/// The offscreen platform says of every window what it cannot do, which would bury the failures.
void muteOffscreenWarnings();

/// Clicks the visible button with this text, & aside.
void clickButton(QWidget& within, const QString& text);

/// The visible field with this accessible name.
QWidget* fieldNamed(QWidget& within, const QString& accessibleName);

/// Replaces a field's text by typing.
void retype(QWidget* field, const QString& text);

/// Runs `open`, which blocks on a modal dialog, and calls `use` on that dialog (progress dialogs aside).
/// One that `use` leaves open is cancelled. False when no dialog appeared.
bool withDialog(const std::function<void()>& open, const std::function<void(QDialog&)>& use);

/// The same for dialogs that follow one another.
bool withDialogs(const std::function<void()>& open, QList<std::function<void(QDialog&)>> uses);

/// A column of a list or table, as it reads.
QStringList rowsOf(const QAbstractItemView* view, int column = 0);

void drag(QWidget* widget, QPoint from, QPoint to);

/// The texts of the visible labels with this object name.
QStringList labelsNamed(QWidget& within, const QString& objectName);

/// When the cut with this title starts in a schedule.
QList<Instant> startsOf(const Schedule& schedule, const QString& title);

/// The blocks that two versions both have, and in which they air something else.
QList<int> differingBlocks(const Schedule& one, const Schedule& other);

/// The messages of the checker's findings that mean a broken rule, and of any dead air.
QString faultsOf(const Schedule& schedule);

/// Each block as its titles joined by spaces.
QStringList titlesByBlock(const Schedule& schedule);

} // namespace hourblock::test
