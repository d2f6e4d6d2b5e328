#include "ui/stream/entry_panel.h"

#include "core/formats/read/typed.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QKeyEvent>
#include <QPushButton>

namespace hourblock {
namespace {

bool clipboardHasRows() {
    const QString text = QApplication::clipboard()->text().trimmed();
    return text.contains(u'\n') || text.contains(u'\t');
}

} // namespace

EntryPanel::EntryPanel(Document& document, Into into)
    : m_document(document), m_into(into), m_field(new QLineEdit), m_message(noteLabel()) {
    m_field->setObjectName(into == Into::Stream ? "entry" : "liveEntry");
    m_field->setAccessibleName(tr("Title and length"));
    m_field->setPlaceholderText(into == Into::Stream ? tr("Night Mail 16:33") : tr("Harbour Motors 0:30"));
    m_field->setToolTip(
        into == Into::Stream
            ? tr("A title, then a length. Hold Ctrl as you send it to let it wait in Up next.")
            : tr("A title, then a length. It airs once, in a break that the rules allow."));
    m_field->installEventFilter(this);
    setFocusProxy(m_field);
    m_message->setObjectName(m_field->objectName() + "Message");
    m_message->setFont(scaledFont(font(), 0.85));
    connect(m_field, &QLineEdit::textChanged, this, &EntryPanel::showHelp);
    showHelp();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(headingLabel(into == Into::Stream ? tr("Add to the stream") : tr("Send in, live")));
    column->addWidget(m_field);
    if (into == Into::Stream) {
        column->addLayout(makeButtons());
    }
    column->addWidget(m_message);
}

QLayout* EntryPanel::makeButtons() {
    auto* buttons = new QHBoxLayout;
    for (const Kind kind : {Kind::Programme, Kind::Commercial}) {
        auto* button = new QPushButton(kindTitle(kind));
        connect(button, &QPushButton::clicked, this, [this, kind] {
            send(kind, QApplication::keyboardModifiers().testFlag(Qt::ControlModifier));
        });
        buttons->addWidget(button);
    }
    return buttons;
}

void EntryPanel::showHelp() {
    m_message->setTone(&Theme::muted);
    m_message->setText(m_into == Into::Stream
                           ? tr("Enter sends it as a programme, Shift+Enter as a commercial.")
                           : tr("Enter sends a spot, Shift+Enter a programme."));
}

bool EntryPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) {
        return false;
    }
    const auto* key = static_cast<QKeyEvent*>(event);
    if (event->type() == QEvent::ShortcutOverride) {
        // The menus' Ctrl+E and Ctrl+U beat the field's Emacs keys, and with nothing typed Undo means the
        // last arrival.
        const bool history = key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
        const bool emacs = key->keyCombination() == (Qt::CTRL | Qt::Key_E) ||
                           key->keyCombination() == (Qt::CTRL | Qt::Key_U);
        return emacs || (history && m_field->text().isEmpty());
    }
    if (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter) {
        send(key->modifiers().testFlag(Qt::ShiftModifier) == (m_into == Into::Stream) ? Kind::Commercial
                                                                                      : Kind::Programme,
             key->modifiers().testFlag(Qt::ControlModifier));
        return true;
    }
    if (key->matches(QKeySequence::Paste) && clipboardHasRows()) {
        emit rowsPasted();
        return true;
    }
    return false;
}

void EntryPanel::send(Kind kind, bool toWaiting) {
    m_field->setFocus();
    try {
        const Cut cut = parseTypedCut(m_field->text(), kind);
        const bool sent = toWaiting ? m_document.enqueue({cut}) : m_document.arrive({cut});
        if (sent) {
            m_field->setText({});
        }
    } catch (const Error& error) {
        m_message->setTone(&Theme::bad);
        m_message->setText(messageOf(error));
    }
}

} // namespace hourblock
