#pragma once

#include "core/model/schedule.h"
#include "ui/common/form.h"

namespace hourblock {

class AlgorithmBox;

/// A schedule's name and settings. Reading them throws Error, and gives the faulty field the keyboard.
class SettingsForm : public Form {
public:
    SettingsForm();

    void present(const Schedule& schedule);

    /// `own` is the name that the schedule may keep.
    QString name(const Station& station, const QString& own) const;
    ScheduleSettings settings() const;

private:
    QLineEdit* m_name;
    QLineEdit* m_start;
    QLineEdit* m_zone;
    QLineEdit* m_block;
    AlgorithmBox* m_algorithm;
    QLineEdit* m_seed = nullptr;
};

} // namespace hourblock
