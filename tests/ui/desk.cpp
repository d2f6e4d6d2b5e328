#include "tests/ui/desk.h"

#include "core/model/running_order.h"
#include "ui/theme/theme.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>
#include <QMenuBar>
#include <QSettings>

namespace hourblock::test {

namespace {

/// The offscreen platform says of every window what it cannot do, which would bury the failures.
void muteOffscreenWarnings() {
    static QtMessageHandler next = nullptr;
    const QtMessageHandler filter = [](QtMsgType type, const QMessageLogContext& context,
                                       const QString& message) {
        if (!message.startsWith(u"This plugin does not support")) {
            next(type, context, message);
        }
    };
    if (const QtMessageHandler previous = qInstallMessageHandler(filter); previous != filter) {
        next = previous;
    }
}

} // namespace

Desk::Desk() {
    muteOffscreenWarnings();
    QSettings().clear();
    applyAppearance(Appearance::Light);
    start({stationPath()});
}

void Desk::start(const QStringList& paths) {
    m_window = std::make_unique<MainWindow>();
    m_window->setWindowState(Qt::WindowNoState);
    m_window->resize(1280, 700);
    m_window->show();
    m_window->start(paths);
    settle();
}

void Desk::restart() {
    m_window->close();
    m_window.reset();
    start({});
}

QString Desk::textOf(const QString& objectName) {
    return find<QLabel>(objectName)->text();
}

namespace {

/// With no window manager, nothing gives the keyboard back after a dialog.
QWidget* keyboardOwner(QWidget* window) {
    QWidget* top = QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : window;
    top->activateWindow();
    if (!QTest::qWaitFor([top] { return QApplication::focusWindow() == top->windowHandle(); })) {
        qFatal("The window did not get the keyboard");
    }
    return top->focusWidget() != nullptr ? top->focusWidget() : top;
}

} // namespace

void Desk::press(QKeyCombination key) {
    QTest::keyClick(keyboardOwner(m_window.get()), key.key(), key.keyboardModifiers());
}

void Desk::type(const QString& text) {
    QTest::keyClicks(keyboardOwner(m_window.get()), text);
}

void Desk::choose(const QString& menu, const QString& entry) {
    const auto named = [](const QWidget* within, const QString& text) {
        for (QAction* action : within->actions()) {
            if (action->text().remove(u'&') == text) {
                return action;
            }
        }
        qFatal("The menus have no %s", qPrintable(text));
    };
    QMenuBar* bar = m_window->menuBar();
    QAction* title = named(bar, menu);
    QTest::mouseClick(bar, Qt::LeftButton, {}, bar->actionGeometry(title).center());
    QMenu* opened = QMenu::menuInAction(title);
    QTest::mouseClick(opened, Qt::LeftButton, {}, opened->actionGeometry(named(opened, entry)).center());
}

bool Desk::withFile(const std::function<void()>& open, const QString& path,
                    const std::function<void(QDialog&)>& use) {
    return withDialogs(open, {[&](QDialog&) {
                                  type(path);
                                  press(Qt::Key_Return);
                              },
                              use});
}

void Desk::send(const QString& line, Kind kind) {
    press(Qt::CTRL | Qt::Key_K);
    type(line);
    press(kind == Kind::Commercial ? Qt::SHIFT | Qt::Key_Return : Qt::Key_Return);
}

void Desk::settle() {
    if (!QTest::qWaitFor([this] { return m_window->workspace().analysis.isCurrent(); }, 60'000)) {
        qFatal("The analysis never finished");
    }
}

void clickButton(QWidget& within, const QString& text) {
    for (QAbstractButton* button : within.findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text().remove(u'&') == text) {
            QTest::mouseClick(button, Qt::LeftButton);
            return;
        }
    }
    QFAIL(qPrintable("There is no button " + text));
}

QWidget* fieldNamed(QWidget& within, const QString& accessibleName) {
    for (QWidget* field : within.findChildren<QWidget*>()) {
        if (field->isVisible() && field->accessibleName() == accessibleName) {
            return field;
        }
    }
    qFatal("There is no field %s", qPrintable(accessibleName));
}

void retype(QWidget* field, const QString& text) {
    QTest::keySequence(field, QKeySequence::SelectAll);
    QTest::keyClick(field, Qt::Key_Delete);
    QTest::keyClicks(field, text);
}

bool withDialog(const std::function<void()>& open, const std::function<void(QDialog&)>& use) {
    return withDialogs(open, {use});
}

bool withDialogs(const std::function<void()>& open, QList<std::function<void(QDialog&)>> uses) {
    const QWidget* outer = QApplication::activeModalWidget();

    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, &watch, [&] {
        const QPointer dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog != nullptr && dialog != outer && dialog->objectName() != u"progress") {
            watch.stop();
            uses.takeFirst()(*dialog);
            if (dialog != nullptr && dialog->isVisible()) {
                dialog->reject();
            }
            if (!uses.isEmpty()) {
                watch.start();
            }
        }
    });
    watch.start(5);
    open();
    return QTest::qWaitFor([&] { return uses.isEmpty(); });
}

QStringList titlesByBlock(const Schedule& schedule) {
    QStringList blocks;
    for (const Block& block : schedule.blocks) {
        QStringList titles;
        for (const Item& item : block.items) {
            titles << itemTitle(item);
        }
        blocks << titles.join(u' ');
    }
    return blocks;
}

} // namespace hourblock::test
