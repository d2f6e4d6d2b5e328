#pragma once

#include "core/model/rules.h"
#include "ui/common/form.h"

namespace hourblock {

/// A station's figures and switches. An empty field is a rule that is off.
class RulesForm : public Form {
public:
    RulesForm(const Rules& rules, bool planned);

    /// A second column, of what only planning uses. Whoever shows it owns it; null for a stream.
    Form* forPlanning() const { return m_planning; }

    /// Throws Error, and gives the faulty field the keyboard.
    Rules rules(const QList<FixedEvent>& fixedEvents) const;

private:
    using Figure = std::optional<Duration> Rules::*;
    using Switch = bool Rules::*;

    void addPlanning();
    void addFigure(const QString& label, const QString& tip, Figure figure);
    void addSwitch(const QString& label, Switch member);

    Rules m_initial;
    QList<std::pair<QLineEdit*, Figure>> m_figures;
    QList<std::pair<QCheckBox*, Switch>> m_switches;
    QLineEdit* m_daypartCaps = nullptr;
    Form* m_planning = nullptr;
    QLineEdit* m_shortestPart = nullptr;
    QLineEdit* m_overlap = nullptr;
    QLineEdit* m_idents = nullptr;
    QLineEdit* m_dayparts = nullptr;
};

} // namespace hourblock
