#include "ui/export/export_form.h"

#include "core/formats/write/air/broadcast_days.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QPushButton>

namespace hourblock {
namespace {

/// A longer schedule can still be exported to its last day.
constexpr int kMostDaysListed = 1100;

} // namespace

ExportForm::ExportForm(Schedule schedule, Target target)
    : m_schedule(std::move(schedule)), m_target(target), m_rows(new QFormLayout(this)),
      m_format(new QComboBox), m_purpose(noteLabel()), m_firstDay(new QComboBox), m_lastDay(new QComboBox),
      m_dayStart(new QLineEdit), m_paths(new QComboBox), m_oldPrefix(new QLineEdit),
      m_newPrefix(new QLineEdit), m_splitTraffic(new QCheckBox(tr("&Music and traffic apart"))),
      m_destinationLabel(new Label), m_destinationRow(new QWidget), m_destination(new QLineEdit) {
    for (const Format& each : formats()) {
        if (target == Target::Files || each.has(Format::Painted)) {
            m_format->addItem(target == Target::Files ? each.title : each.title.section(" (", 0, 0),
                              each.name);
        }
    }
    m_format->setMaxVisibleItems(m_format->count());
    if (target == Target::Files) {
        m_format->setCurrentIndex(m_format->findData(lastFormat().name));
    }
    m_paths->addItems({tr("Absolute"), tr("Relative to the export"), tr("Swap a prefix")});
    m_dayStart->setPlaceholderText(
        tr("%1, as the schedule does").arg(BroadcastDays(m_schedule, {}).startTime().toString(u"HH:mm")));
    m_oldPrefix->setPlaceholderText(tr("The audio folder here"));
    m_newPrefix->setPlaceholderText(tr("The same on the playout machine"));

    m_rows->setContentsMargins({});
    addRow(tr("&Format"), m_format);
    // Two lines for every format, so that the fields below stay where they are.
    m_purpose->setFixedHeight(2 * fontMetrics().lineSpacing() + 6);
    m_purpose->setAlignment(Qt::AlignTop);
    m_rows->addRow(m_purpose);
    addRow(tr("F&irst day"), m_firstDay);
    addRow(tr("&Last day"), m_lastDay);
    addRow(tr("A day &starts at"), m_dayStart);
    addRow(tr("P&aths"), m_paths);
    addRow(tr("&Old prefix"), m_oldPrefix);
    addRow(tr("&New prefix"), m_newPrefix);
    m_rows->addRow(QString(), m_splitTraffic);
    addDestination();
    setFocusProxy(m_format);
    connectFields();
    recall();
}

void ExportForm::addRow(const QString& label, QWidget* field) {
    field->setAccessibleName(QString(label).remove(u'&'));
    m_rows->addRow(label, field);
}

void ExportForm::addDestination() {
    auto* browse = new QPushButton(tr("&Browse…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, &ExportForm::browse);
    m_destination->setAccessibleName(tr("Destination"));
    m_destinationLabel->setBuddy(m_destination);
    auto* grid = new QGridLayout(m_destinationRow);
    grid->setContentsMargins(0, 10, 0, 0);
    grid->addWidget(m_destinationLabel, 0, 0, 1, 2);
    grid->addWidget(m_destination, 1, 0);
    grid->addWidget(browse, 1, 1);
    m_rows->addRow(m_destinationRow);
}

void ExportForm::connectFields() {
    connect(m_format, &QComboBox::currentIndexChanged, this, &ExportForm::recall);
    connect(m_paths, &QComboBox::currentIndexChanged, this, &ExportForm::showFields);
    connect(m_dayStart, &QLineEdit::textChanged, this, &ExportForm::listDays);
    connect(m_firstDay, &QComboBox::activated, this,
            [this](int first) { m_lastDay->setCurrentIndex(std::max(first, m_lastDay->currentIndex())); });
    connect(m_lastDay, &QComboBox::activated, this,
            [this](int last) { m_firstDay->setCurrentIndex(std::min(last, m_firstDay->currentIndex())); });
    for (const QComboBox* box : {m_format, m_firstDay, m_lastDay, m_paths}) {
        connect(box, &QComboBox::activated, this, &ExportForm::changed);
    }
    for (const QLineEdit* field : {m_dayStart, m_oldPrefix, m_newPrefix, m_destination}) {
        connect(field, &QLineEdit::textChanged, this, &ExportForm::changed);
    }
    connect(m_splitTraffic, &QCheckBox::toggled, this, &ExportForm::changed);
}

const Format& ExportForm::format() const {
    return findFormat(m_format->currentData().toString());
}

std::optional<QTime> ExportForm::dayStart() const {
    if (m_dayStart->text().trimmed().isEmpty() || !format().has(Format::Days)) {
        return std::nullopt;
    }
    try {
        return parseDayStart(m_dayStart->text());
    } catch (const Error& error) {
        throw Error(m_dayStart->accessibleName() + ": " + messageOf(error));
    }
}

/// A window has no working folder that its user knows of, so a relative path counts from home.
QString ExportForm::destination() const {
    const QString typed = QDir::fromNativeSeparators(m_destination->text().trimmed());
    return typed.isEmpty() ? typed
                           : QDir::home().absoluteFilePath(typed.startsWith(u"~/") ? typed.sliced(2) : typed);
}

ExportChoice ExportForm::choice() const {
    return {&format(),
            {.firstDay = m_firstDay->currentData().toDate(),
             .lastDay = m_lastDay->currentData().toDate(),
             .dayStart = dayStart(),
             .paths = {PathOptions::Style(m_paths->currentIndex()), m_oldPrefix->text(), m_newPrefix->text(),
                       folderOf(format(), destination())},
             .splitTraffic = m_splitTraffic->isChecked()},
            destination()};
}

void ExportForm::setSchedule(const Schedule& schedule) {
    m_schedule = schedule;
    listDays();
    emit changed();
}

void ExportForm::startDaysAtMidnight() {
    m_dayStart->setText("00:00");
}

void ExportForm::recall() {
    const ExportChoice last = recallChoice(format(), m_schedule.name);
    const QTime start = last.options.dayStart.value_or(QTime());
    const QSignalBlocker untilAllAreSet(this);
    m_dayStart->setText(start.toString(start.second() == 0 ? u"HH:mm" : u"HH:mm:ss"));
    m_paths->setCurrentIndex(int(last.options.paths.style));
    m_oldPrefix->setText(last.options.paths.oldPrefix);
    m_newPrefix->setText(last.options.paths.newPrefix);
    m_splitTraffic->setChecked(last.options.splitTraffic);
    m_destination->setText(QDir::toNativeSeparators(last.destination));
    listDays();
    showFields();
}

void ExportForm::listDays() {
    std::optional<BroadcastDays> days;
    try {
        days.emplace(m_schedule, dayStart());
    } catch (const Error&) {
        return; // Half typed: the days stay, and choice() says what is wrong.
    }
    QList<QDate> dates;
    for (QDate date = days->first(); date < days->last() && dates.size() < kMostDaysListed;
         date = date.addDays(1)) {
        dates.append(date);
    }
    dates.append(days->last());
    if (m_firstDay->itemData(0) == dates.first() &&
        m_firstDay->itemData(m_firstDay->count() - 1) == dates.last()) {
        return; // Arrivals must not disturb an open list.
    }
    for (QComboBox* box : {m_firstDay, m_lastDay}) {
        // A choice of the schedule's first or last day follows that end when the schedule grows or shrinks.
        const auto end = [&] { return box == m_firstDay ? 0 : box->count() - 1; };
        const QDate chosen = box->currentIndex() == end() ? QDate() : box->currentData().toDate();
        box->clear();
        for (const QDate date : std::as_const(dates)) {
            box->addItem(dayName(date), date);
        }
        box->setCurrentIndex(dates.contains(chosen) ? int(dates.indexOf(chosen)) : end());
    }
}

void ExportForm::showFields() {
    const Format& shown = format();
    const bool swaps =
        shown.has(Format::Paths) && m_paths->currentIndex() == int(PathOptions::Style::Swapped);
    m_purpose->setText(shown.purpose);
    m_destinationLabel->setText(shown.has(Format::Daily) ? tr("&Destination folder")
                                                         : tr("&Destination file"));
    m_rows->setRowVisible(m_firstDay, shown.has(Format::Days));
    m_rows->setRowVisible(m_lastDay, shown.has(Format::Days));
    m_rows->setRowVisible(m_dayStart, shown.has(Format::Days));
    m_rows->setRowVisible(m_paths, shown.has(Format::Paths));
    m_rows->setRowVisible(m_oldPrefix, swaps);
    m_rows->setRowVisible(m_newPrefix, swaps);
    m_rows->setRowVisible(m_splitTraffic, shown.has(Format::Traffic));
    m_rows->setRowVisible(m_destinationRow, m_target == Target::Files);
}

void ExportForm::browse() {
    // Replacing is asked about on export, however the path came into the field.
    const QString path =
        format().has(Format::Daily)
            ? QFileDialog::getExistingDirectory(this, tr("Export into Folder"), destination())
            : QFileDialog::getSaveFileName(this, tr("Export to File"), destination(),
                                           "*." + format().extension, nullptr,
                                           QFileDialog::DontConfirmOverwrite);
    if (!path.isEmpty()) {
        const bool bare = !format().has(Format::Daily) && QFileInfo(path).suffix().isEmpty();
        m_destination->setText(QDir::toNativeSeparators(bare ? path + u'.' + format().extension : path));
    }
}

} // namespace hourblock
