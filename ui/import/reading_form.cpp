#include "ui/import/reading_form.h"

#include "core/formats/read/typed.h"
#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/library/cut_fields.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QWheelEvent>

namespace hourblock {
namespace {

/// Leaves the wheel to the form, which would otherwise change a setting while it is scrolled.
class ChoiceBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

/// Sets an option through `parse`, or clears it for the guess.
template <typename Value, typename Parse>
void assign(std::optional<Value>& option, const QString& value, Parse parse) {
    option = value.isNull() ? std::nullopt : std::optional<Value>(parse(value));
}

template <typename Value, typename Spell>
QString spelled(const std::optional<Value>& option, Spell spell) {
    return option ? QString(spell(*option)) : QString();
}

QString found(const QString& what) {
    return what.isEmpty() ? what : Text::tr("%1 (found)").arg(what);
}

QString unitTitle(Unit unit) {
    return QStringList{Text::tr("Milliseconds"), Text::tr("Seconds"), Text::tr("Minutes"), Text::tr("Hours")}
        .at(static_cast<int>(unit));
}

QString delimiterTitle(QChar delimiter) {
    const QHash<QChar, QString> titles{{u',', Text::tr("Comma")},
                                       {u';', Text::tr("Semicolon")},
                                       {u'\t', Text::tr("Tab")},
                                       {u'|', Text::tr("Bar")}};
    return titles.value(delimiter, delimiter);
}

QString headerTitle(int line) {
    return line > 0 ? Text::tr("Line %1").arg(line) : Text::tr("None");
}

QString columnName(const Detection& detection, int column) {
    const QString& header = detection.headers[column];
    return header.isEmpty() ? Text::tr("Column %1").arg(column + 1) : header.simplified().left(40);
}

} // namespace

ReadingForm::ReadingForm() : m_form(new QFormLayout(this)), m_columnsHeading(headingLabel(tr("Columns"))) {
    m_form->setContentsMargins(0, 0, 6, 0);
    m_form->setVerticalSpacing(4);
    m_form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_kind = addBox(tr("Cuts &are"), [](ReadOptions& o, const QString& v) { assign(o.kind, v, parseKind); });
    addSeriesField();
    // Columns are chosen by number, which means nothing once the table is split another way.
    m_part = addBox(tr("&Sheet"), [this](ReadOptions& o, const QString& v) {
        o = {.kind = o.kind, .usualKind = o.usualKind, .series = o.series, .encoding = o.encoding};
        (m_isListing ? o.channel : o.sheet) = v;
    });
    m_encoding = addBox(tr("&Encoding"), [](ReadOptions& o, const QString& v) { o.encoding = v; });
    m_delimiter = addBox(tr("Se&parator"), [](ReadOptions& o, const QString& v) {
        assign(o.delimiter, v, parseDelimiter);
        o.columns.clear();
    });
    m_header = addBox(tr("&Header"), [](ReadOptions& o, const QString& v) {
        assign(o.headerLine, v, [](const QString& line) { return line.toInt(); });
    });
    m_unit =
        addBox(tr("&Unit"), [](ReadOptions& o, const QString& v) { assign(o.durations.unit, v, parseUnit); });
    m_unit->setToolTip(tr("What a duration means that is only a number, such as 45"));
    m_decimalMark = addBox(tr("&Decimal mark"), [](ReadOptions& o, const QString& v) {
        assign(o.durations.decimalMark, v, parseDecimalMark);
    });
    m_frameRate = addBox(tr("F&rame rate"), [](ReadOptions& o, const QString& v) {
        assign(o.durations.frameRate, v, parseFrameRate);
    });
    m_dateOrder = addBox(tr("Date &order"),
                         [](ReadOptions& o, const QString& v) { assign(o.dateOrder, v, parseDateOrder); });
    m_columnsHeading->setContentsMargins(0, 8, 0, 0);
    m_form->addRow(m_columnsHeading);
    for (const Field field : kFields) {
        addColumnBox(field);
    }
}

QComboBox* ReadingForm::addBox(const QString& label, Apply apply) {
    auto* box = new ChoiceBox;
    box->setAccessibleName(QString(label).remove(u'&'));
    box->setFocusPolicy(Qt::StrongFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(12);
    m_form->addRow(label, box);
    connect(box, &QComboBox::activated, this, [this, box, apply = std::move(apply)](int index) {
        ReadOptions options = m_options;
        apply(options, box->itemData(index).toString());
        if (options != m_options) {
            emit edited(options);
        }
    });
    return box;
}

void ReadingForm::addSeriesField() {
    m_series = new QLineEdit;
    m_series->setAccessibleName(tr("Episodes of"));
    m_series->setPlaceholderText(tr("The series, if all are of one"));
    m_form->addRow(tr("Episodes of"), m_series);
    connect(m_series, &QLineEdit::editingFinished, this, [this] {
        // The progress dialog takes the focus, which finishes the editing a second time.
        if (const QString series = m_series->text().simplified(); series != m_options.series) {
            m_options.series = series;
            emit edited(ReadOptions(m_options));
        }
    });
}

void ReadingForm::addColumnBox(Field field) {
    QComboBox* box = addBox(fieldTitle(field), [field](ReadOptions& options, const QString& value) {
        if (value.isNull()) {
            options.columns.remove(field);
        } else {
            options.columns.insert(field, value == u"0" ? QString() : u'#' + value);
        }
    });
    box->setAccessibleName(tr("%1 column").arg(fieldTitle(field)));
    m_columns.insert(field, box);
}

QWidget* ReadingForm::fieldFor(Setting setting) const {
    switch (setting) {
    case Setting::Column:
        return m_columns[Field::Length];
    case Setting::Daypart:
        return m_columns[Field::Hours];
    case Setting::Unit:
        return m_unit;
    case Setting::DecimalMark:
        return m_decimalMark;
    case Setting::FrameRate:
        return m_frameRate;
    case Setting::DateOrder:
        break;
    }
    return m_dateOrder;
}

void ReadingForm::fill(QComboBox* box, bool applies, const QString& guess, const QList<Choice>& choices,
                       const QString& chosen) {
    m_form->setRowVisible(box, applies || !chosen.isEmpty());
    box->clear();
    // While a choice stands, what the reader reports is that choice and no guess.
    box->addItem(!chosen.isEmpty() || guess.isEmpty() ? tr("Automatic") : guess);
    for (const Choice& choice : choices) {
        box->addItem(choice.text, choice.value);
    }
    box->setCurrentIndex(chosen.isEmpty() ? 0 : std::max(0, box->findData(chosen)));
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 32);
}

void ReadingForm::present(const ReadOptions& options, const Survey& survey) {
    const Detection& detection = survey.detection;
    m_options = options;
    m_isListing = detection.format == u"xmltv";

    const QList<Record>& cuts = survey.reading.cuts;
    const bool alike = std::ranges::adjacent_find(cuts, std::not_equal_to(), &Cut::kind) == cuts.end();
    const QList<Choice> kinds{
        {tr("Programmes"), "programme"}, {tr("Commercials"), "commercial"}, {tr("Filler"), "filler"}};
    const QString kind = cuts.isEmpty() ? QString()
                         : alike        ? kinds[static_cast<int>(cuts[0].kind)].text
                                        : tr("Mixed");
    fill(m_kind, true, found(kind), kinds, spelled(options.kind, kindName));
    const auto isShow = [](const Cut& cut) {
        return cut.kind == Kind::Programme &&
               (cut.duration > kLongestSong || cut.details->episode || !cut.details->series.isEmpty());
    };
    m_series->setText(options.series);
    m_form->setRowVisible(m_series, !options.series.isEmpty() || std::ranges::any_of(cuts, isShow));

    QList<Choice> parts;
    for (const QString& part : detection.parts) {
        parts.append({part, u'#' + QString::number(parts.size() + 1)});
    }
    const QString label = m_isListing ? tr("&Channel") : tr("&Sheet");
    static_cast<QLabel*>(m_form->labelForField(m_part))->setText(label);
    m_part->setAccessibleName(QString(label).remove(u'&'));
    fill(m_part, parts.size() > 1, m_isListing ? tr("All channels") : found(detection.part), parts,
         options.sheet + options.channel);

    presentText(detection);
    presentNotation(survey);
    presentColumns(detection);
}

void ReadingForm::presentText(const Detection& detection) {
    fill(m_encoding, !detection.encoding.isEmpty(), found(detection.encoding),
         {{"UTF-8", "UTF-8"},
          {"UTF-16LE", "UTF-16LE"},
          {"UTF-16BE", "UTF-16BE"},
          {tr("Western"), "windows-1252"},
          {tr("Western (old Mac)"), "macintosh"},
          {tr("Western (DOS)"), "IBM850"},
          {tr("Central European"), "windows-1250"},
          {tr("Cyrillic"), "windows-1251"},
          {tr("Greek"), "windows-1253"},
          {tr("Turkish"), "windows-1254"},
          {tr("Hebrew"), "windows-1255"},
          {tr("Arabic"), "windows-1256"},
          {tr("Baltic"), "windows-1257"},
          {tr("Japanese"), "windows-31j"},
          {tr("Simplified Chinese"), "gb18030"},
          {tr("Traditional Chinese"), "Big5"},
          {tr("Korean"), "windows-949"}},
         m_options.encoding);

    QList<Choice> delimiters;
    for (const QChar delimiter : QStringView(u",;\t|")) {
        delimiters.append({delimiterTitle(delimiter), delimiterName(delimiter)});
    }
    fill(m_delimiter, detection.format == u"csv", found(spelled(detection.delimiter, delimiterTitle)),
         delimiters, spelled(m_options.delimiter, delimiterName));

    QList<Choice> lines;
    for (int line = 0; line <= std::max(20, detection.headerLine); ++line) {
        lines.append({headerTitle(line), QString::number(line)});
    }
    fill(m_header, !detection.headers.isEmpty() && detection.format != u"json",
         found(headerTitle(detection.headerLine)), lines,
         spelled(m_options.headerLine, [](int line) { return QString::number(line); }));
}

void ReadingForm::presentNotation(const Survey& survey) {
    const Detection& detection = survey.detection;
    const DurationStyle& style = m_options.durations;
    const auto prompt = [&](Setting setting, const QString& otherwise = {}) {
        return survey.needs == setting ? tr("Choose…") : otherwise;
    };
    QList<Choice> units;
    for (const Unit unit : {Unit::Milliseconds, Unit::Seconds, Unit::Minutes, Unit::Hours}) {
        units.append({unitTitle(unit), unitName(unit)});
    }
    fill(m_unit, !detection.headers.isEmpty(),
         prompt(Setting::Unit, detection.unit ? found(unitTitle(*detection.unit)) : tr("As written")), units,
         spelled(style.unit, unitName));
    fill(m_decimalMark, survey.needs == Setting::DecimalMark, prompt(Setting::DecimalMark),
         {{tr("Point: 29.9"), "."}, {tr("Comma: 29,9"), ","}}, spelled(style.decimalMark, std::identity()));

    QList<Choice> rates;
    for (const char* rate : {"23.976", "24", "25", "29.97", "30", "50", "59.94", "60"}) {
        rates.append({tr("%1 a second").arg(rate), rate});
    }
    fill(m_frameRate, survey.needs == Setting::FrameRate, prompt(Setting::FrameRate), rates,
         spelled(style.frameRate, [](double rate) { return QString::number(rate); }));
    fill(m_dateOrder, survey.needs == Setting::DateOrder, prompt(Setting::DateOrder),
         {{tr("Day first: 31/03"), "dmy"}, {tr("Month first: 03/31"), "mdy"}},
         spelled(m_options.dateOrder,
                 [](DateOrder order) { return order == DateOrder::DayFirst ? "dmy" : "mdy"; }));
}

void ReadingForm::presentColumns(const Detection& detection) {
    QList<Choice> columns{{tr("None"), "0"}};
    for (int column = 0; column < detection.headers.size(); ++column) {
        const QString example = detection.examples.value(column).simplified().left(24);
        const QString name = columnName(detection, column);
        columns.append(
            {example.isEmpty() ? name : tr("%1: %2").arg(name, example), QString::number(column + 1)});
    }
    m_form->setRowVisible(m_columnsHeading, !detection.headers.isEmpty());
    for (const Field field : kFields) {
        const int column = detection.columns.value(field, -1);
        const QString choice = m_options.columns.value(field).mid(1);
        fill(m_columns[field], !detection.headers.isEmpty(),
             column < 0 ? tr("Not found") : found(columnName(detection, column)), columns,
             m_options.columns.contains(field) && choice.isEmpty() ? "0" : choice);
    }
}

} // namespace hourblock
