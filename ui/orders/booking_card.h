#pragma once

#include "core/formats/read/field.h"
#include "core/plan/trial.h"
#include "ui/common/background.h"
#include "ui/common/card.h"

#include <QMap>

class QLineEdit;
class QPushButton;

namespace hourblock {

class Document;
class Label;

/// “Can we take it?”: tries an order while it is typed, and books what it tried.
class BookingCard : public Card {
    Q_OBJECT

public:
    explicit BookingCard(Document& document);

    /// Empties the fields, and takes the keyboard.
    void startOrder();

signals:
    void booked(const QString& id);

    /// The order being typed begins on another day.
    void firstDayTyped(QDate day);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Answer {
        int question = 0;
        std::optional<plan::Trial> trial;
        QString problem;
        plan::Remedies remedies;
        bool remediesToCome = false;
    };

    void addFields();
    Order typedOrder(const Schedule& log) const;
    void ask();
    void take(const Answer& answer);
    void showAnswer();
    void offer(const QString& text, const plan::Trial& trial);
    void book(int offer);

    Document& m_document;
    QMap<Field, QLineEdit*> m_fields;
    Label* m_headline;
    Label* m_cause;
    Label* m_remedies;
    QList<QPushButton*> m_buttons;
    QList<Order> m_offers; ///< Those of the buttons.
    int m_question = 0;
    Station m_station; ///< That the question is about.
    Answer m_answer;
    QDate m_firstDay;
    BackgroundJob<Answer> m_job;
};

} // namespace hourblock
