#include "ui/publish/publish_form.h"

#include "core/formats/write/air/clock_hours.h"
#include "core/model/text.h"
#include "ui/common/labels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QPushButton>

namespace hourblock {

PublishForm::PublishForm(const std::optional<PlayoutFolder>& last)
    : m_format(new QComboBox), m_purpose(noteLabel()) {
    for (const Format& each : formats()) {
        if (each.has(Format::Daily)) {
            m_format->addItem(each.title, each.name);
        }
    }
    const PlayoutFolder shown = last.value_or(PlayoutFolder());
    const WriteOptions& options = shown.options;
    m_format->setCurrentIndex(last ? m_format->findData(last->format->name) : 0);
    addField(Text::tr("&Format"), m_format);
    addRow(m_purpose);
    addFolder(shown.path);
    m_names = addText(Text::tr("File &names"), options.names, kDefaultNames);
    m_names->setToolTip(Text::tr("%Y or %y is the year, %m the month, %d the day and %H the hour"));
    const QTime start = options.dayStart.value_or(QTime());
    m_dayStart =
        addText(Text::tr("A day &starts at"), start.toString(start.second() == 0 ? u"HH:mm" : u"HH:mm:ss"),
                Text::tr("The time at which the log starts"));
    m_oldPrefix = addText(Text::tr("Audio folder &here"), options.paths.oldPrefix,
                          Text::tr("Only if the playout machine has another"));
    m_newPrefix = addText(Text::tr("Audio folder &there"), options.paths.newPrefix);
    m_splitTraffic = addCheck(Text::tr("&Music and traffic apart"), options.splitTraffic);
    connect(m_format, &QComboBox::currentIndexChanged, this, &PublishForm::showFields);
    showFields();
}

void PublishForm::addFolder(const QString& path) {
    m_folder = addText(Text::tr("Playout f&older"), QDir::toNativeSeparators(path));
    auto* browse = new QPushButton(Text::tr("&Browse…"));
    browse->setAutoDefault(false);
    browse->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    qobject_cast<QFormLayout*>(layout())->addRow(QString(), browse);
    connect(browse, &QPushButton::clicked, this, [this] {
        const QString chosen =
            QFileDialog::getExistingDirectory(this, Text::tr("Playout Folder"), m_folder->text());
        if (!chosen.isEmpty()) {
            m_folder->setText(QDir::toNativeSeparators(chosen));
        }
    });
}

const Format& PublishForm::format() const {
    return findFormat(m_format->currentData().toString());
}

void PublishForm::showFields() {
    const Format& shown = format();
    auto* rows = qobject_cast<QFormLayout*>(layout());
    m_purpose->setText(shown.purpose);
    rows->setRowVisible(m_names, shown.has(Format::Names));
    rows->setRowVisible(m_dayStart, !shown.has(Format::Hourly));
    rows->setRowVisible(m_oldPrefix, shown.has(Format::Paths));
    rows->setRowVisible(m_newPrefix, shown.has(Format::Paths));
    rows->setRowVisible(m_splitTraffic, shown.has(Format::Traffic));
}

PlayoutFolder PublishForm::folder() const {
    // A window has no working folder that its user knows of, so a relative path counts from home.
    const auto asFolder = [](const QString& text) {
        const QString typed = QDir::fromNativeSeparators(text.trimmed());
        if (typed.isEmpty()) {
            throw Error(Text::tr("name the folder that the playout system reads"));
        }
        return QDir::home().absoluteFilePath(typed.startsWith(u"~/") ? typed.sliced(2) : typed);
    };
    PlayoutFolder chosen{read(m_folder, asFolder), &format()};
    WriteOptions& options = chosen.options;
    if (format().has(Format::Names)) {
        options.names = readOr(m_names, QString(), checkedNames);
    }
    if (!format().has(Format::Hourly)) {
        options.dayStart = readOr(m_dayStart, std::optional<QTime>(), parseDayStart);
    }
    if (!m_oldPrefix->text().isEmpty() || !m_newPrefix->text().isEmpty()) {
        options.paths = {PathOptions::Style::Swapped, m_oldPrefix->text(), m_newPrefix->text()};
    }
    options.splitTraffic = m_splitTraffic->isChecked();
    return chosen;
}

} // namespace hourblock
