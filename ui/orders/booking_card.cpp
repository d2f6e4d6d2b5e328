#include "ui/orders/booking_card.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/plan.h"
#include "core/report/orders/avails.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/orders/order_edits.h"
#include "ui/orders/order_fields.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>

namespace hourblock {
namespace {

constexpr int kMostOffers = 4;

QString asSentence(QString words) {
    if (!words.isEmpty()) {
        words[0] = words.at(0).toUpper();
    }
    return words.isEmpty() || words.endsWith(u'.') ? words : words + u'.';
}

QString othersInWords(const plan::Trial& trial) {
    QStringList effects;
    if (trial.moved > 0) {
        effects << counted(trial.moved, Text::tr("moves %1 other"), Text::tr("moves %1 others"));
    }
    if (trial.displaced > 0) {
        effects << counted(trial.displaced, Text::tr("leaves other orders %1 play short"),
                           Text::tr("leaves other orders %1 plays short"));
    }
    return effects.join(Text::tr(" and "));
}

/// A flight that begins before the log has plays that are never due.
int playsAskedFor(const plan::Trial& trial) {
    return trial.order.per == Per::Flight && trial.until.isNull() ? trial.order.plays
                                                                  : trial.fit + trial.shortPlays;
}

QString causeInWords(const plan::Trial& trial) {
    constexpr qsizetype kMostDaysNamed = 3;
    QStringList sentences;
    if (trial.shortPlays > 0) {
        QStringList days;
        for (const QDate day : trial.shortDays.mid(0, kMostDaysNamed)) {
            days << QLocale::c().toString(day, u"ddd d MMM");
        }
        const QString when = days.join(", ") + (trial.shortDays.size() > kMostDaysNamed ? "…" : "");
        sentences << asSentence(when.isEmpty() ? trial.reason
                                               : Text::tr("Short on %1: %2").arg(when, trial.reason));
    }
    if (playsAskedFor(trial) > trial.fit + trial.shortPlays) {
        sentences << Text::tr("Some of its days lie outside the log, and their plays are lost.");
    }
    if (const QString others = othersInWords(trial); !others.isEmpty()) {
        sentences << Text::tr("It %1.").arg(others);
    }
    if (trial.until.isValid()) {
        sentences << Text::tr("Tried up to %1.").arg(QLocale::c().toString(trial.until, u"d MMM yyyy"));
    }
    return sentences.join(u' ');
}

QString hoursOfOffer(const plan::Trial& trial) {
    const QString hours = hoursText(trial.order.booking);
    return hours.isEmpty() ? Text::tr("any hour") : hours;
}

QString remediesInWords(const plan::Remedies& remedies) {
    QStringList ways;
    if (remedies.widerHours) {
        ways << Text::tr("with %1").arg(hoursOfOffer(*remedies.widerHours));
    }
    if (remedies.higherPriority) {
        const QString others = othersInWords(*remedies.higherPriority);
        const QString priority = Text::tr("at priority %1").arg(remedies.higherPriority->order.priority);
        ways << (others.isEmpty() ? priority : Text::tr("%1, which %2").arg(priority, others));
    }
    return ways.isEmpty() ? Text::tr("Neither wider hours nor a higher priority makes all fit.")
                          : Text::tr("All fit %1.").arg(ways.join(Text::tr(", or ")));
}

} // namespace

BookingCard::BookingCard(Document& document)
    : Card(tr("Can we take it?")), m_document(document), m_headline(new Label), m_cause(noteLabel()),
      m_remedies(noteLabel({}, &Theme::text)), m_job([this](const Answer& answer) { take(answer); }) {
    m_headline->setObjectName("fit");
    m_headline->setFont(scaledFont(font(), 1.35, QFont::Bold));
    m_cause->setObjectName("fitCause");
    m_remedies->setObjectName("fitRemedies");
    column()->setSpacing(4);
    addFields();
    for (Label* label : {m_headline, m_cause, m_remedies}) {
        column()->addWidget(label);
    }
    auto* buttons = new QHBoxLayout;
    column()->addLayout(buttons);
    for (int index = 0; index < kMostOffers; ++index) {
        QPushButton* button = m_buttons.emplace_back(new QPushButton);
        connect(button, &QPushButton::clicked, this, [this, index] { book(index); });
        buttons->addWidget(button);
    }
    buttons->addStretch();
    column()->addStretch();
    connect(&document, &Document::changed, this, &BookingCard::ask);
    connect(&document, &Document::minutePassed, this, &BookingCard::ask);
    showAnswer();
}

void BookingCard::addFields() {
    const QList<std::pair<Field, QString>> fields{{Field::Advertiser, {}},
                                                  {Field::Title, tr("its title")},
                                                  {Field::Category, tr("its trade")},
                                                  {Field::Length, "0:30"},
                                                  {Field::Plays, tr("20, 3 a day")},
                                                  {Field::Priority, "0"},
                                                  {Field::From, tr("at once")},
                                                  {Field::To, tr("no end")},
                                                  {Field::Position, tr("first, bookend")},
                                                  {Field::Days, tr("all")},
                                                  {Field::Hours, tr("16-19, Drive")},
                                                  {Field::Show, tr("any")},
                                                  {Field::Script, tr("the words, if it is read live")}};
    constexpr int kAcross = 3;
    auto* grid = new QGridLayout;
    grid->setSpacing(4);
    column()->addLayout(grid);
    for (const auto& [field, hint] : fields) {
        const int index = static_cast<int>(m_fields.size());
        auto* edit = new QLineEdit;
        edit->setAccessibleName(orderFieldTitle(field));
        edit->setPlaceholderText(hint);
        edit->setMinimumWidth(fontMetrics().horizontalAdvance("2027-03-28") + 12);
        connect(edit, &QLineEdit::textEdited, this, &BookingCard::ask);
        connect(edit, &QLineEdit::editingFinished, edit, [edit] { edit->home(false); });
        connect(edit, &QLineEdit::returnPressed, this, [this] {
            if (m_answer.trial && m_answer.trial->fit == playsAskedFor(*m_answer.trial) &&
                m_answer.trial->displaced == 0) {
                m_buttons.first()->click();
            }
        });
        grid->addWidget(new Label(orderFieldTitle(field), &Theme::muted), index / kAcross,
                        index % kAcross * 2);
        grid->addWidget(edit, index / kAcross, index % kAcross * 2 + 1, 1,
                        field == Field::Script ? kAcross * 2 - 1 : 1);
        m_fields.insert(field, edit);
    }
}

void BookingCard::startOrder() {
    for (QLineEdit* edit : std::as_const(m_fields)) {
        edit->clear();
    }
    m_fields[Field::Advertiser]->setFocus();
    ask();
}

void BookingCard::showEvent(QShowEvent* /*event*/) {
    ask();
}

Order BookingCard::typedOrder(const Schedule& log) const {
    const QString advertiser = m_fields[Field::Advertiser]->text().trimmed();
    Order order{.spots = {{Cut{.title = advertiser.isEmpty() ? tr("New order") : advertiser,
                               .kind = Kind::Commercial,
                               .duration = std::chrono::seconds(30)}}},
                .booking = {.from = log.blocks.isEmpty()
                                        ? Timeline(log.settings).wall(plan::nextStart(log, present())).date
                                        : report::availDays(log, {}, present()).first}};
    // The days come before the hours, since a daypart may narrow them.
    for (auto edit = m_fields.begin(); edit != m_fields.end(); ++edit) {
        try {
            if (const QString text = edit.value()->text(); !text.trimmed().isEmpty()) {
                setOrderField(order, edit.key(), text, log.rules.dayparts);
            }
        } catch (const Error& error) {
            throw Error(orderFieldTitle(edit.key()) + ": " + messageOf(error));
        }
    }
    if (order.isBookend()) {
        const QString title = order.firstSpot().title;
        order.spots.append(order.spots.first());
        order.spots.first().cut.edit().title = tr("%1 (opening)").arg(title);
        order.spots.last().cut.edit().title = tr("%1 (closing)").arg(title);
    }
    requireSense(order, log);
    return order;
}

void BookingCard::ask() {
    if (!isVisible()) {
        return;
    }
    m_job.stop();
    const int question = ++m_question;
    // The last answer stays in view until the next, but cannot be booked.
    for (QPushButton* button : std::as_const(m_buttons)) {
        button->setEnabled(false);
    }
    if (m_fields[Field::Plays]->text().trimmed().isEmpty()) {
        take({question});
        return;
    }
    m_station = m_document.station();
    try {
        const Order order = typedOrder(ensureLog(m_station, kUsualRules));
        if (std::exchange(m_firstDay, order.booking.from) != order.booking.from) {
            emit firstDayTyped(m_firstDay);
        }
        m_cause->setText(tr("Trying it…"));
        m_cause->setTone(&Theme::muted);
        m_cause->show();
        m_job.start(
            [question, order, station = m_station, now = present()](const Progress& progress) -> Answer {
                try {
                    const plan::Trial trial = plan::tryOrder(station, order, now, progress);
                    return {.question = question, .trial = trial, .remediesToCome = trial.shortPlays > 0};
                } catch (const Error& error) {
                    return {.question = question, .problem = messageOf(error)};
                }
            });
    } catch (const Error& error) {
        take({.question = question, .problem = messageOf(error)});
    }
}

void BookingCard::take(const Answer& answer) {
    if (answer.question != m_question) {
        return;
    }
    m_answer = answer;
    showAnswer();
    if (answer.trial && answer.remediesToCome) {
        m_job.start([whole = answer, trial = *answer.trial, station = m_station,
                     now = present()](const Progress& progress) mutable {
            whole.remediesToCome = false;
            try {
                whole.remedies = plan::remediesFor(station, trial, now, progress);
            } catch (const Error& error) {
                whole.problem = messageOf(error);
            }
            return whole;
        });
    }
}

void BookingCard::offer(const QString& text, const plan::Trial& trial) {
    const bool named =
        !(m_fields[Field::Advertiser]->text() + m_fields[Field::Title]->text()).trimmed().isEmpty();
    QPushButton* button = m_buttons.at(m_offers.size());
    button->setText(text);
    button->setEnabled(named);
    button->setToolTip(named ? QString() : tr("Name the advertiser first"));
    m_offers << trial.order;
}

void BookingCard::showAnswer() {
    const std::optional<plan::Trial>& trial = m_answer.trial;
    const plan::Remedies& remedies = m_answer.remedies;
    m_offers.clear();
    m_headline->clear();
    m_remedies->clear();
    m_cause->setText(m_answer.problem.isEmpty()
                         ? tr("Type an order, to see how much of it fits before it is booked.")
                         : asSentence(m_answer.problem));
    m_cause->setTone(!m_answer.problem.isEmpty() || (trial && trial->shortPlays + trial->displaced > 0)
                         ? &Theme::warning
                         : &Theme::muted);
    if (trial) {
        const int asked = playsAskedFor(*trial);
        m_headline->setText(trial->fit == asked && asked > 0
                                ? counted(asked, tr("%1 play fits"), tr("All %1 fit"))
                                : tr("%1 of %2 fit").arg(trial->fit).arg(asked));
        m_cause->setText(causeInWords(*trial));
        offer(trial->fit == asked ? tr("Book") : tr("Book Anyway"), *trial);
        if (trial->shortPlays > 0) {
            m_remedies->setText(m_answer.remediesToCome ? tr("Looking for what would make the rest fit…")
                                                        : remediesInWords(remedies));
        }
    }
    if (remedies.fewerPlays) {
        offer(tr("Book %1").arg(orderFieldText(remedies.fewerPlays->order, Field::Plays, {})),
              *remedies.fewerPlays);
    }
    if (remedies.widerHours) {
        offer(tr("With %1").arg(hoursOfOffer(*remedies.widerHours)), *remedies.widerHours);
    }
    if (remedies.higherPriority) {
        offer(tr("At Priority %1").arg(remedies.higherPriority->order.priority), *remedies.higherPriority);
    }
    for (int index = 0; index < m_buttons.size(); ++index) {
        m_buttons[index]->setVisible(index < m_offers.size());
    }
    for (Label* label : {m_headline, m_cause, m_remedies}) {
        label->setVisible(!label->text().isEmpty());
    }
}

void BookingCard::book(int offer) {
    if (const Order order = m_offers.at(offer); bookOrder(m_document, order)) {
        startOrder();
        emit booked(order.id);
    }
}

} // namespace hourblock
