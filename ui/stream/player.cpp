#include "ui/stream/player.h"

#include "ui/common/actions.h"
#include "ui/document/document.h"

#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QSettings>

namespace hourblock {

Player::Player(Document& document, QObject* parent)
    : QObject(parent), m_document(document),
      m_play(makeAction(this, {}, Qt::Key_F5, tr("Stream the waiting cuts in at a pace, or pause"),
                        [this] {
                            m_timer.isActive() ? m_timer.stop() : m_timer.start();
                            update();
                        })),
      m_step(makeAction(this, tr("&Step"), Qt::Key_F6, tr("Place the next waiting cut"),
                        [this] {
                            pause();
                            m_document.streamWaiting(1);
                        })),
      m_all(makeAction(this, tr("Place &All Waiting"), Qt::Key_F7, tr("Place all the waiting cuts at once"),
                       [this] { m_document.streamWaiting(m_document.schedule().waiting.size()); })) {
    m_all->setIconText(tr("All"));
    m_timer.setInterval(1000);
    connect(&m_timer, &QTimer::timeout, this, &Player::tick);
    connect(&document, &Document::changed, this, &Player::update);
    connect(&document, &Document::switched, this, &Player::pause);
    update();
}

QWidget* Player::makeControls() {
    auto* controls = new QWidget;
    auto* line = new QHBoxLayout(controls);
    line->setContentsMargins({});
    line->setSpacing(3);
    for (QAction* action : {m_play, m_step, m_all}) {
        QToolButton* button = actionButton(action);
        // Play takes what is left, and so keeps its width as Pause.
        button->setSizePolicy(action == m_play ? QSizePolicy::Ignored : QSizePolicy::Fixed,
                              QSizePolicy::Fixed);
        button->setMinimumWidth(action == m_play ? controls->fontMetrics().horizontalAdvance(tr("Pause")) + 22
                                                 : 0);
        line->addWidget(button, action == m_play ? 1 : 0);
    }
    line->addWidget(makeSpeedBox());
    return controls;
}

QWidget* Player::makeSpeedBox() {
    auto* box = new QComboBox;
    box->setObjectName("speed");
    box->setAccessibleName(tr("Speed"));
    box->setToolTip(tr("Arrivals a second"));
    for (const int speed : {1, 2, 4, 16, 64}) {
        box->addItem(tr("%1×").arg(speed), speed);
    }
    box->setCurrentIndex(std::max(0, box->findData(QSettings().value("stream/speed", 2).toInt())));
    const auto follow = [this, box] {
        m_timer.setInterval(1000 / box->currentData().toInt());
        QSettings().setValue("stream/speed", box->currentData());
    };
    connect(box, &QComboBox::currentIndexChanged, this, follow);
    follow();
    return box;
}

void Player::pause() {
    m_timer.stop();
    update();
}

void Player::tick() {
    // A dialog works on the schedule as it was when it opened.
    if (QApplication::activeModalWidget() == nullptr && !m_document.streamWaiting(1)) {
        pause();
    }
}

void Player::update() {
    const bool any = !m_document.schedule().waiting.isEmpty();
    if (!any) {
        m_timer.stop();
    }
    m_play->setText(m_timer.isActive() ? tr("&Pause") : tr("&Play"));
    for (QAction* action : {m_play, m_step, m_all}) {
        action->setEnabled(any);
    }
}

} // namespace hourblock
