#include "tests/ui/looks.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QDir>
#include <QLabel>
#include <QMenuBar>
#include <QTest>

namespace hourblock::test {
namespace {

QString textOf(const QWidget* widget) {
    const bool captioned = qobject_cast<const QLabel*>(widget) != nullptr ||
                           qobject_cast<const QAbstractButton*>(widget) != nullptr;
    return captioned ? widget->property("text").toString() : QString();
}

bool isClipped(const QWidget* widget) {
    if (widget->hasHeightForWidth()) {
        return widget->heightForWidth(widget->width()) > widget->height();
    }
    return widget->sizeHint().width() > widget->width() || widget->sizeHint().height() > widget->height() + 2;
}

bool lacksName(QWidget* widget) {
    // A part of a larger control, such as the field of a spin box, goes by that control's name.
    return (widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr &&
           !widget->objectName().startsWith(u"qt_") &&
           QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty();
}

QKeySequence altKeyOf(const QWidget* widget) {
    const auto* label = qobject_cast<const QLabel*>(widget);
    return label != nullptr && label->buddy() == nullptr ? QKeySequence()
                                                         : QKeySequence::mnemonic(textOf(widget));
}

QStringList clashingEntries(const QMenuBar& bar) {
    QStringList clashes;
    for (const QAction* title : bar.actions()) {
        QSet<QKeySequence> keys;
        for (const QAction* entry : QMenu::menuInAction(title)->actions()) {
            const QKeySequence key = QKeySequence::mnemonic(entry->text());
            if (!key.isEmpty() && keys.contains(key)) {
                clashes << "shares its letter: " + entry->text();
            }
            keys << key;
        }
    }
    return clashes;
}

} // namespace

QStringList flawsOf(QWidget& window, QSize most) {
    QTest::qWait(30);
    QStringList flaws;
    if (window.width() > most.width() || window.height() > most.height()) {
        flaws << QStringLiteral("%1 is %2×%3")
                     .arg(window.windowTitle())
                     .arg(window.width())
                     .arg(window.height());
    }
    QSet<QKeySequence> altKeys;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->window() != &window) {
            continue;
        }
        const QString text = textOf(widget);
        if (!text.isEmpty() && isClipped(widget)) {
            flaws << "clipped: " + text;
        }
        if (widget->objectName() == u"qt_toolbar_ext_button") {
            flaws << "the toolbar overflows";
        }
        if (const auto* bar = qobject_cast<QMenuBar*>(widget)) {
            flaws << clashingEntries(*bar);
        }
        if (lacksName(widget)) {
            flaws << QStringLiteral("no name: ") + widget->metaObject()->className();
        }
        if (const QKeySequence key = altKeyOf(widget); !key.isEmpty() && altKeys.contains(key)) {
            flaws << "shares its Alt key: " + text;
        } else {
            altKeys << key;
        }
    }
    return flaws;
}

void saveScreenshot(QWidget& window, const QString& name, int waitMs) {
    if (const QString folder = qEnvironmentVariable("HOURBLOCK_SCREENSHOTS"); !folder.isEmpty()) {
        QTest::qWait(waitMs);
        QVERIFY(QDir().mkpath(folder) && window.grab().save(folder + u'/' + name + ".png"));
    }
}

} // namespace hourblock::test
