#include "ui/library/cut_dialog.h"

#include "core/formats/read/typed.h"
#include "core/model/text.h"
#include "ui/common/form_dialog.h"
#include "ui/document/typed_day.h"
#include "ui/library/cut_fields.h"

#include <QCheckBox>
#include <QComboBox>

namespace hourblock {
namespace {

/// The fields of one cut or of many. Only those that were changed are read back, so what differs among the
/// cuts stays as it is.
class CutFields {
public:
    CutFields(FormDialog& dialog, QList<Cut> cuts) : m_cuts(std::move(cuts)) {
        dialog.addColumn(m_left);
        dialog.addColumn(m_right);
        dialog.setMinimumWidth(700);
        add(m_left, Field::Title, Text::tr("&Title"));
        add(m_left, Field::Length, Text::tr("&Length"), "0:30");
    }

    Form& left() const { return *m_left; }

    /// With `seasonal`, a day without its year comes round each year. Otherwise it is the next such day.
    void addNames(bool seasonal) {
        m_seasonal = seasonal;
        m_shownKind = agree(&Cut::kind) ? static_cast<int>(m_cuts.first().kind) : -1;
        m_kind = m_left->addChoice(
            Text::tr("&Kind"),
            {kindTitle(Kind::Programme), kindTitle(Kind::Commercial), kindTitle(Kind::Filler)}, m_shownKind);
        m_kind->setPlaceholderText(Text::tr("Various"));
        add(m_left, Field::Artist, Text::tr("&Artist"));
        add(m_left, Field::Advertiser, Text::tr("A&dvertiser"));
        add(m_left, Field::Category, Text::tr("Cate&gory"));
        add(m_left, Field::File, Text::tr("&File"));
        add(m_left, Field::Cart, Text::tr("Ca&rt"));
        m_right->addHeading(Text::tr("When it may air"));
        add(m_right, Field::Hours, Text::tr("&Hours"), Text::tr("Any, or such as 06-10"));
        add(m_right, Field::Days, Text::tr("&Weekdays"), Text::tr("Any, or such as Mon-Fri"));
        const QString anyDay = m_seasonal ? Text::tr("Any; 1 Dec means each year") : Text::tr("Any");
        add(m_right, Field::From, Text::tr("F&irst day"), anyDay);
        add(m_right, Field::To, Text::tr("Last da&y"), anyDay);
    }

    void addDetails() {
        addTags();
        addSwitch(Text::tr("Only where it is asked for by &name"), &CutDetails::reserved);
        add(m_left, Field::Gain, fieldTitle(Field::Gain), Text::tr("In dB, such as -3.5"));
        add(m_left, Field::Script, fieldTitle(Field::Script), Text::tr("Of a spot that is read live"));
        m_left->addHeading(Text::tr("From the start of the file"));
        add(m_left, Field::CueIn, fieldTitle(Field::CueIn), "0:00");
        add(m_left, Field::CueOut, fieldTitle(Field::CueOut), Text::tr("Its end"));
        add(m_left, Field::Segue, fieldTitle(Field::Segue), Text::tr("Where the next cut starts"));
        m_right->addHeading(Text::tr("As a show"));
        for (const Field field : {Field::Series, Field::Season, Field::Episode, Field::Description}) {
            add(m_right, field, fieldTitle(field));
        }
        add(m_right, Field::Breaks, fieldTitle(Field::Breaks), Text::tr("Such as 11:30 24:00"));
        addSwitch(Text::tr("Never broken for s&pots"), &CutDetails::unbreakable);
    }

    /// Throws Error, and gives the faulty field the keyboard.
    CutChange change() const {
        QList<std::pair<Field, QString>> texts;
        for (const auto& [field, edit, shown] : m_texts) {
            if (edit->text() != shown || (isNew() && field <= Field::Length)) {
                Cut trial;
                Form::read(edit, [&, field = field](const QString& text) { setField(trial, field, text); });
                const bool once = !m_seasonal && trial.booking.season != Season();
                texts.emplace_back(field, once ? typedDay(edit->text()).toString(Qt::ISODate) : edit->text());
            }
        }
        if (m_kind->currentIndex() != m_shownKind) {
            texts.emplace_back(Field::Kind, kindName(static_cast<Kind>(m_kind->currentIndex())));
        }
        QList<std::pair<bool CutDetails::*, bool>> switches;
        for (const auto& [member, box] : m_switches) {
            if (box->checkState() != Qt::PartiallyChecked) {
                switches.emplace_back(member, box->isChecked());
            }
        }
        const QStringList added = tagsIn(m_tags != nullptr ? m_tags->text() : QString());
        QStringList removed = m_sharedTags;
        removed.removeIf([&added](const QString& tag) { return added.contains(tag, Qt::CaseInsensitive); });
        removed += tagsIn(m_untag != nullptr ? m_untag->text() : QString());
        return [texts, switches, added, removed](Cut& cut) {
            QStringList tags = tagsIn(tagsText(cut.details->tags + added));
            tags.removeIf([&](const QString& tag) { return removed.contains(tag, Qt::CaseInsensitive); });
            if (tags != cut.details->tags) {
                cut.details.edit().tags = tags;
            }
            for (const auto& [field, text] : texts) {
                setField(cut, field, text);
            }
            for (const auto& [member, on] : switches) {
                if ((*cut.details).*member != on) {
                    cut.details.edit().*member = on;
                }
            }
            requireSound(cut);
        };
    }

private:
    struct TextField {
        Field field;
        QLineEdit* edit;
        QString shown;
    };

    bool isNew() const { return m_cuts.size() == 1 && m_cuts.first().title.isEmpty(); }

    bool agree(const auto& valueOf) const {
        return std::ranges::adjacent_find(m_cuts, std::not_equal_to(), valueOf) == m_cuts.end();
    }

    void add(Form* form, Field field, const QString& label, const QString& hint = {}) {
        const bool common = agree([field](const Cut& cut) { return fieldText(cut, field); });
        const bool blank = !common || (isNew() && field == Field::Length);
        const QString shown = blank ? QString() : fieldText(m_cuts.first(), field);
        QLineEdit* edit = form->addText(label, shown, common ? hint : Text::tr("Various"));
        m_texts.append({field, edit, edit->text()});
    }

    /// The field shows the tags that all the cuts share. Each keeps its others, unless they are taken off.
    void addTags() {
        m_sharedTags = m_cuts.first().details->tags;
        m_sharedTags.removeIf([this](const QString& tag) {
            return !std::ranges::all_of(m_cuts, [&tag](const Cut& cut) { return hasTag(cut, tag); });
        });
        m_tags =
            m_left->addText(fieldTitle(Field::Tags), tagsText(m_sharedTags), Text::tr("Such as slow; local"));
        if (std::ranges::any_of(
                m_cuts, [this](const Cut& cut) { return cut.details->tags.size() > m_sharedTags.size(); })) {
            m_untag = m_left->addText(Text::tr("Take off tags"), {}, Text::tr("Those that only some have"));
        }
    }

    void addSwitch(const QString& label, bool CutDetails::* member) {
        QCheckBox* box = m_right->addCheck(label, (*m_cuts.first().details).*member);
        if (!agree([member](const Cut& cut) { return (*cut.details).*member; })) {
            box->setCheckState(Qt::PartiallyChecked);
        }
        m_switches.emplace_back(member, box);
    }

    const QList<Cut> m_cuts;
    Form* m_left = new Form;
    Form* m_right = new Form;
    QComboBox* m_kind = nullptr;
    int m_shownKind = -1;
    bool m_seasonal = false;
    QStringList m_sharedTags;
    QLineEdit* m_tags = nullptr;
    QLineEdit* m_untag = nullptr;
    QList<TextField> m_texts;
    QList<std::pair<bool CutDetails::*, QCheckBox*>> m_switches;
};

} // namespace

void editCuts(QWidget* parent, const QList<Cut>& cuts, const std::function<void(const CutChange&)>& apply) {
    FormDialog dialog(parent,
                      cuts.size() == 1 ? Text::tr("Edit Cut") : Text::tr("Edit %1 Cuts").arg(cuts.size()));
    CutFields fields(dialog, cuts);
    fields.addNames(true);
    fields.addDetails();
    dialog.run([&] { apply(fields.change()); });
}

std::optional<Cut> askForCut(QWidget* parent, const Cut& cut) {
    std::optional<Cut> edited;
    editCuts(parent, {cut}, [&](const CutChange& change) {
        Cut copy = cut;
        change(copy);
        edited = copy;
    });
    return edited;
}

std::optional<FixedEvent> askForFixedEvent(QWidget* parent, const FixedEvent& event) {
    Cut booked = *event.cut;
    booked.booking = event.booking;
    FormDialog dialog(parent, Text::tr("Fixed Event"));
    CutFields fields(dialog, {booked});
    QLineEdit* at = fields.left().addText(Text::tr("&Starts at"),
                                          booked.title.isEmpty() ? QString() : fixedTimeText(event.time),
                                          Text::tr(":00 every hour, or 12:30 every day"));
    const QCheckBox* pauses =
        fields.left().addCheck(Text::tr("A daily show that &pauses for hourly events"), event.pauses);
    fields.addNames(false);
    std::optional<FixedEvent> edited;
    dialog.run([&] {
        Cut cut = booked;
        fields.change()(cut);
        const Booking booking = std::exchange(cut.booking, event.cut->booking);
        edited = {cut, Form::read(at, parseFixedTime), booking, pauses->isChecked()};
    });
    return edited;
}

} // namespace hourblock
