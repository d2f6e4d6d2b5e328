#pragma once

#include "core/model/rules.h"
#include "ui/common/form.h"

namespace hourblock {

/// A station's figures and switches. An empty field is a rule that is off.
class RulesForm : public Form {
public:
    explicit RulesForm(const Rules& rules);

    /// Throws Error, and gives the faulty field the keyboard.
    Rules rules(const QList<Cut>& fixedEvents) const;

    /// For a plan, in which this rule always holds.
    void keepBreaksApart();

private:
    using Figure = std::optional<Duration> Rules::*;
    using Switch = bool Rules::*;

    void addFigure(const QString& label, const QString& tip, Figure figure);
    QCheckBox* addSwitch(const QString& label, Switch member);

    Rules m_initial;
    QList<std::pair<QLineEdit*, Figure>> m_figures;
    QList<std::pair<QCheckBox*, Switch>> m_switches;
    QLineEdit* m_dayparts = nullptr;
    QCheckBox* m_breaksApart = nullptr;
};

} // namespace hourblock
