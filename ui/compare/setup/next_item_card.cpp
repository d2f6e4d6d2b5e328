#include "ui/compare/setup/next_item_card.h"

#include "core/formats/read/typed_item.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/compare/study.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

namespace hourblock {

NextItemCard::NextItemCard(Study& study)
    : Card(tr("Play the adversary")), m_study(study), m_field(new QLineEdit), m_message(noteLabel()),
      m_takeBack(makeAction(this, tr("Take Back"), {}, tr("Remove the item that you typed last"), [this] {
          m_field->setFocus();
          m_study.takeBack();
      })) {
    m_field->setObjectName("nextItem");
    m_field->setAccessibleName(tr("The next item's length"));
    m_field->setToolTip(tr("A length such as 25:00, or a share of a block such as 1/3 or 0.5. The item "
                           "follows the arrivals on show."));
    m_field->installEventFilter(this);
    setFocusProxy(m_field);
    m_message->setObjectName("nextItemMessage");
    m_message->setFont(scaledFont(font(), 0.85));

    auto* line = new QHBoxLayout;
    line->addWidget(m_field, 1);
    line->addWidget(actionButton(m_takeBack));
    auto* buttons = new QHBoxLayout;
    column()->addLayout(line);
    column()->addLayout(buttons);
    for (const Kind kind : {Kind::Programme, Kind::Commercial}) {
        auto* button = new QPushButton(kindTitle(kind));
        connect(button, &QPushButton::clicked, this, [this, kind] { send(kind); });
        buttons->addWidget(button);
    }
    column()->addWidget(m_message);
    connect(m_field, &QLineEdit::textChanged, this, &NextItemCard::follow);
    connect(&study, &Study::workChanged, this, &NextItemCard::follow);
    follow();
}

bool NextItemCard::eventFilter(QObject* /*watched*/, QEvent* event) {
    // Once its text is sent, the field leaves Undo and Redo to the page.
    if (m_field->isModified() ||
        (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)) {
        return false;
    }
    const auto* key = static_cast<QKeyEvent*>(event);
    return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

void NextItemCard::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        send(event->modifiers().testFlag(Qt::ShiftModifier) ? Kind::Commercial : Kind::Programme);
    } else {
        Card::keyPressEvent(event);
    }
}

void NextItemCard::send(Kind kind) {
    m_field->setFocus();
    try {
        const compare::Subject& subject = m_study.comparison().subject;
        if (!m_study.problem().isEmpty()) {
            throw Error(tr("There is no stream to add to."));
        }
        const Duration block(subject.instance.capacity);
        const auto [cut, divisor] = parseTypedItem(m_field->text(), kind, block);
        const Duration parts = block * divisor;
        if (cut.duration > parts) {
            throw Error(
                tr("That is longer than a block, which is %1.").arg(subject.lengthText(block.count())));
        }
        if (divisor > 1 && !subject.inParts) {
            throw Error(tr("That share of %1 is no whole number of milliseconds. The nearest below is %2ms.")
                            .arg(subject.lengthText(block.count()))
                            .arg(cut.duration.count() / divisor));
        }
        if (parts.count() > packing::kMaxCapacity) {
            throw Error(tr("That is too fine to hold exactly beside the other lengths."));
        }
        m_study.send({cut, subject.inParts ? parts.count() : 0});
        // An adversary often sends the same again.
        m_field->selectAll();
        m_field->setModified(false);
    } catch (const Error& error) {
        m_message->setTone(&Theme::bad);
        m_message->setText(messageOf(error));
    }
}

void NextItemCard::follow() {
    const compare::Subject& subject = m_study.comparison().subject;
    m_field->setPlaceholderText(subject.inParts ? tr("Length: %1").arg(subject.lengthText(1))
                                                : tr("25:00 or 1/3"));
    m_takeBack->setEnabled(m_study.hasTyped());
    m_message->setTone(&Theme::muted);
    m_message->setText(tr("Type the next item. Enter sends a programme, Shift+Enter a commercial."));
}

} // namespace hourblock
