#include "ui/rules/song_rule_dialog.h"

#include "core/formats/read/song_rule_table.h"
#include "core/formats/read/typed.h"
#include "core/model/text.h"
#include "core/rules/song_outlook.h"
#include "ui/common/background.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"

#include <QComboBox>

#include <map>

namespace hourblock {
namespace {

QStringList tagChoices(const QList<Cut>& library) {
    std::map<QString, QString> tags;
    for (const Cut& cut : library) {
        for (const QString& tag : cut.details->tags) {
            tags.try_emplace(tag.toCaseFolded(), tag);
        }
    }
    QStringList choices;
    for (const auto& [key, tag] : tags) {
        choices << tag;
    }
    return choices << "artist" << "album";
}

class SongRuleForm : public Form {
public:
    SongRuleForm(const SongRule& rule, const Schedule& schedule, const QList<Cut>& library)
        : m_schedule(schedule), m_library(library), m_outlook(noteLabel()),
          m_job([this](const QString& words) { m_outlook->setText(words); }) {
        m_tag = addChoice(Text::tr("&Tag"), tagChoices(library), -1);
        m_tag->setEditable(true);
        m_tag->setCurrentText(rule.tag);
        m_tag->setToolTip(Text::tr("“artist” and “album” mean each artist and each album"));
        m_limit =
            addChoice(Text::tr("&Rule"),
                      {Text::tr("Never"), Text::tr("At most so many in a row"),
                       Text::tr("At most so many within a span"), Text::tr("At least a share of the week")},
                      static_cast<int>(rule.limit));
        m_value = addText(Text::tr("How &many"), rule.value == 0 ? QString() : QString::number(rule.value));
        m_within =
            addText(Text::tr("W&ithin"), rule.within == Duration() ? QString() : formatDuration(rule.within),
                    Text::tr("Such as 3:00:00"));
        m_hours = addText(Text::tr("&Hours"), hoursText(rule.booking), Text::tr("Any, or such as 06-21"));
        m_days = addText(Text::tr("&Weekdays"), weekdaysText(rule.booking.weekdays),
                         Text::tr("Any, or such as Mon-Fri"));
        m_outlook->setObjectName("outlook");
        m_outlook->setAlignment(Qt::AlignTop);
        m_outlook->setMinimumHeight(3 * fontMetrics().lineSpacing());
        addRow(m_outlook);

        for (QComboBox* choice : {m_tag, m_limit}) {
            connect(choice, &QComboBox::currentTextChanged, this, [this] { showOutlook(); });
        }
        for (QLineEdit* field : {m_value, m_within}) {
            connect(field, &QLineEdit::textChanged, this, [this] { showOutlook(); });
        }
        setFocusProxy(m_tag);
        showOutlook();
    }

    /// Throws Error.
    SongRule rule() const {
        SongRule typed = ruleForAnyTime();
        typed.booking.weekdays = readOr(m_days, Booking::kAllWeekdays, parseWeekdays);
        if (!m_hours->text().trimmed().isEmpty()) {
            read(m_hours,
                 [&](const QString& text) { parseHours(text, m_schedule.rules.dayparts, typed.booking); });
        }
        return typed;
    }

private:
    SongRule::Limit limit() const { return static_cast<SongRule::Limit>(m_limit->currentIndex()); }

    SongRule ruleForAnyTime() const {
        const auto textOf = [](const QLineEdit* field) {
            return field->isEnabled() ? field->text() : QString();
        };
        return parseSongRule(m_tag->currentText(), limitName(limit()), textOf(m_value), textOf(m_within));
    }

    void showOutlook() {
        m_value->setEnabled(limit() != SongRule::Limit::Never);
        m_value->setPlaceholderText(limit() == SongRule::Limit::AtLeast ? Text::tr("Such as 35%")
                                                                        : Text::tr("Such as 2"));
        m_within->setEnabled(limit() == SongRule::Limit::AtMost);
        std::optional<SongRule> typed;
        try {
            typed = ruleForAnyTime();
        } catch (const Error&) {
            typed.reset(); // It is half typed. OK says what is lacking.
        }
        m_job.start([typed, schedule = m_schedule, library = m_library](const Progress&) {
            return typed ? outlookOf(*typed, schedule, library).words : QString();
        });
    }

    const Schedule& m_schedule;
    const QList<Cut>& m_library;
    QComboBox* m_tag = nullptr;
    QComboBox* m_limit = nullptr;
    QLineEdit* m_value = nullptr;
    QLineEdit* m_within = nullptr;
    QLineEdit* m_hours = nullptr;
    QLineEdit* m_days = nullptr;
    Label* m_outlook;
    BackgroundJob<QString> m_job;
};

} // namespace

std::optional<SongRule> askForSongRule(QWidget* parent, const SongRule& rule, const Schedule& schedule,
                                       const QList<Cut>& library) {
    FormDialog dialog(parent, Text::tr("Song Rule"));
    auto* form = new SongRuleForm(rule, schedule, library);
    dialog.addColumn(form);
    dialog.setMinimumWidth(440);
    std::optional<SongRule> typed;
    dialog.run([&] { typed = form->rule(); });
    return typed;
}

} // namespace hourblock
