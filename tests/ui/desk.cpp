#include "tests/ui/desk.h"

#include "core/model/running_order.h"
#include "ui/findings/finding_groups.h"
#include "ui/library/library_page.h"
#include "ui/theme/theme.h"

#include <QAbstractButton>
#include <QApplication>
#include <QCheckBox>
#include <QDropEvent>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QToolBar>

namespace hourblock::test {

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

Desk::Desk(const QString& now) {
    setNow(now);
    muteOffscreenWarnings();
    QSettings().clear();
    applyAppearance(Appearance::Light);
    start({stationPath()});
}

Desk::~Desk() {
    m_window.reset();
    holdPresent({});
}

void Desk::setNow(const QString& now) {
    const Instant moment{Duration(QDateTime::fromString(now, Qt::ISODate).toMSecsSinceEpoch())};
    holdPresent(now.isEmpty() ? std::nullopt : std::optional(moment));
    if (m_window) {
        emit document().minutePassed();
    }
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
    QApplication::processEvents();
}

void Desk::showPage(const QString& title) {
    clickButton(*m_window->findChild<QToolBar*>("pageBar"), title);
    QApplication::processEvents();
}

void Desk::inDialog(QKeyCombination key, const std::function<void(QDialog&)>& use) {
    QVERIFY(withDialog([&] { press(key); }, use));
}

void Desk::inDialog(const QString& button, const std::function<void(QDialog&)>& use) {
    QVERIFY(withDialog([&] { clickButton(*m_window, button); }, use));
}

void Desk::fillIn(QDialog& dialog, const QList<std::pair<QString, QString>>& fields) {
    for (const auto& [name, text] : fields) {
        retype(fieldNamed(dialog, name), text);
        // Suggestions would take the Enter.
        if (QWidget* popup = QApplication::activePopupWidget()) {
            popup->close();
        }
    }
    press(Qt::Key_Return);
}

void Desk::import(const QString& path) {
    QVERIFY(withFile([&] { press(Qt::CTRL | Qt::Key_I); }, path,
                     [&](QDialog& dialog) {
                         clickButton(dialog, "The library");
                         clickButton(dialog, "Import");
                     }));
}

void Desk::drop(QWidget& on, const QString& path) {
    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(path)});
    const QPoint middle = on.mapTo(on.window(), on.rect().center());
    QDragEnterEvent enter(middle, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent release(middle, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(on.window()->windowHandle(), &enter);
    QApplication::sendEvent(on.window()->windowHandle(), &release);
    QApplication::processEvents();
}

void Desk::typeOrder(const QList<std::pair<QString, QString>>& fields) {
    clickButton(*m_window, "New Order");
    for (const auto& [name, text] : fields) {
        retype(fieldNamed(*find<QWidget>("booking"), name), text);
    }
}

void Desk::addFixedEvent(QDialog& rules, const QList<std::pair<QString, QString>>& fields, bool pauses) {
    QVERIFY(withDialog([&] { QTest::mouseClick(fieldNamed(rules, "Fixed events: Add…"), Qt::LeftButton); },
                       [&](QDialog& form) {
                           if (pauses) {
                               QTest::keyClick(form.findChild<QCheckBox*>(), Qt::Key_Space);
                           }
                           fillIn(form, fields);
                       }));
}

void Desk::planAhead(int days) {
    inDialog(Qt::CTRL | Qt::SHIFT | Qt::Key_P, [&](QDialog& dialog) {
        fillIn(dialog, {{"Days", QString::number(days)}});
        QVERIFY2(!dialog.isVisible(), qPrintable(dialog.findChild<QLabel*>("problem")->text()));
    });
}

void Desk::findOrGo(const QString& words) {
    press(Qt::CTRL | Qt::Key_F);
    press(Qt::CTRL | Qt::Key_A);
    type(words);
    press(Qt::Key_Return);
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
    press((kind == Kind::Commercial) != schedule().planned() ? Qt::SHIFT | Qt::Key_Return : Qt::Key_Return);
}

void Desk::settle() {
    if (!QTest::qWaitFor(
            [this] {
                return m_window->workspace().analysis.isCurrent() &&
                       m_window->findChild<LibraryPage*>()->isCurrent();
            },
            60'000)) {
        qFatal("The analysis never finished");
    }
    QApplication::processEvents();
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

QStringList rowsOf(const QAbstractItemView* view, int column) {
    QStringList rows;
    for (int row = 0; row < view->model()->rowCount(); ++row) {
        rows << view->model()->index(row, column).data().toString();
    }
    return rows;
}

void drag(QWidget* widget, QPoint from, QPoint to) {
    QTest::mousePress(widget, Qt::LeftButton, {}, from);
    QTest::mouseMove(widget, (from + to) / 2);
    QTest::mouseMove(widget, to);
    QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
}

QStringList labelsNamed(QWidget& within, const QString& objectName) {
    QStringList texts;
    for (const QLabel* label : within.findChildren<QLabel*>(objectName)) {
        if (label->isVisible()) {
            texts << label->text();
        }
    }
    return texts;
}

QList<Instant> startsOf(const Schedule& schedule, const QString& title) {
    QList<Instant> starts;
    for (const Airing& airing : runningOrder(schedule)) {
        if (airing.cut->title == title && !airing.entry->continues()) {
            starts << airing.start;
        }
    }
    return starts;
}

QList<int> differingBlocks(const Schedule& one, const Schedule& other) {
    const auto aired = [](const Schedule& schedule, int block) {
        QList<std::pair<QString, Duration>> entries;
        for (const Airing& airing : runningOrder(schedule, block, block + 1)) {
            entries.emplace_back(airing.cut->title, airing.length);
        }
        return entries;
    };
    QList<int> blocks;
    for (int block = 0; block < std::min(one.blocks.size(), other.blocks.size()); ++block) {
        if (aired(one, block) != aired(other, block)) {
            blocks << block;
        }
    }
    return blocks;
}

QString faultsOf(const Schedule& schedule) {
    QStringList faults;
    for (const FindingGroup& group : groupsOf({.schedule = schedule, .findings = check(schedule)})) {
        if (group.severity == Finding::Severity::Broken ||
            (group.code == u"dead-air" && schedule.planned())) {
            std::ranges::transform(group.findings, std::back_inserter(faults), &Finding::message);
        }
    }
    return faults.mid(0, 5).join(u'\n');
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
