#pragma once

#include "core/stream/explain.h"
#include "ui/common/background.h"
#include "ui/common/card.h"

class QCheckBox;

namespace hourblock {

class Label;
class RowList;
struct Workspace;

/// Why the picked item stands in its block and in no other.
class WhyPanel : public Card {
    Q_OBJECT

public:
    explicit WhyPanel(Workspace& workspace);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Answer {
        QString subject;
        ScheduleSettings settings;
        Explanation explanation;
    };

    static Answer answer(const Schedule& schedule, Pick pick, const QList<Cut>& library);
    void ask();
    void showIfOfUse();
    void showAnswer(Answer found);
    void fitSubject();
    void lightRelated();

    Workspace& m_workspace;
    Label* m_subject;
    RowList* m_verdicts;
    Label* m_note;
    QCheckBox* m_showRelated;
    QString m_subjectText;
    Explanation m_explanation;
    BackgroundJob<Answer> m_job;
};

} // namespace hourblock
