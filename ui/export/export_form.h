#pragma once

#include "ui/export/export_choice.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

namespace hourblock {

class Label;

/// The Export dialog's fields. Only those that the chosen format has a use for are shown.
class ExportForm : public QWidget {
    Q_OBJECT

public:
    enum class Target : quint8 { Files, Printer };

    ExportForm(Schedule schedule, Target target);

    /// Throws Error for a field that cannot be read.
    ExportChoice choice() const;

    /// The same schedule after an edit, which may have more or fewer days.
    void setSchedule(const Schedule& schedule);

    void startDaysAtMidnight();

signals:
    void changed();

private:
    void addRow(const QString& label, QWidget* field);
    void addDestination();
    void connectFields();
    const Format& format() const;
    std::optional<QTime> dayStart() const;
    QString destination() const;
    void recall();
    void listDays();
    void showFields();
    void browse();

    Schedule m_schedule;
    Target m_target;
    QFormLayout* m_rows;
    QComboBox* m_format;
    Label* m_purpose;
    QComboBox* m_firstDay;
    QComboBox* m_lastDay;
    QLineEdit* m_dayStart;
    QComboBox* m_paths;
    QLineEdit* m_oldPrefix;
    QLineEdit* m_newPrefix;
    QCheckBox* m_splitTraffic;
    Label* m_destinationLabel;
    QWidget* m_destinationRow;
    QLineEdit* m_destination;
};

} // namespace hourblock
