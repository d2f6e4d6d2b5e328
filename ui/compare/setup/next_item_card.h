#pragma once

#include "core/model/cut.h"
#include "ui/common/card.h"

class QLineEdit;

namespace hourblock {

class Label;
class Study;

/// Lets the user play the adversary.
class NextItemCard : public Card {
    Q_OBJECT

public:
    explicit NextItemCard(Study& study);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void send(Kind kind);
    void follow();

    Study& m_study;
    QLineEdit* m_field;
    Label* m_message;
    QAction* m_takeBack;
};

} // namespace hourblock
