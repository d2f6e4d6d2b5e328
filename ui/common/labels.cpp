#include "ui/common/labels.h"

#include <QApplication>
#include <QEvent>
#include <QMessageBox>
#include <QPushButton>

namespace hourblock {

Label::Label(const QString& text, Tone tone) : m_tone(tone) {
    setTextFormat(Qt::PlainText);
    setText(text);
    setTone(tone);
}

void Label::setTone(Tone tone) {
    m_tone = tone;
    const QColor colour = Theme::of(palette()).*tone;
    if (QPalette toned = palette(); toned.color(QPalette::Active, foregroundRole()) != colour) {
        toned.setColor(QPalette::Active, foregroundRole(), colour);
        toned.setColor(QPalette::Inactive, foregroundRole(), colour);
        setPalette(toned);
    }
}

void Label::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        setTone(m_tone);
    }
    QLabel::changeEvent(event);
}

Label* headingLabel(const QString& text) {
    auto* label = new Label(text);
    label->setFont(scaledFont(label->font(), 1, QFont::DemiBold));
    return label;
}

Label* noteLabel(const QString& text, Label::Tone tone) {
    auto* label = new Label(text, tone);
    label->setWordWrap(true);
    // One long word must not widen the window.
    label->setMinimumWidth(1);
    return label;
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
    return text.replace(u'&', "&&").replace(u'\t', u' ');
}

void showError(QWidget* parent, const QString& heading, const QString& detail) {
    QMessageBox box(QMessageBox::Warning, QApplication::applicationDisplayName(), heading + "\n\n" + detail,
                    QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

bool confirm(QWidget* parent, const QString& question, const QString& action) {
    QMessageBox box(QMessageBox::Question, QApplication::applicationDisplayName(), question,
                    QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QPushButton* yes = box.addButton(action, QMessageBox::AcceptRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == yes;
}

} // namespace hourblock
