#pragma once

#include "ui/common/card.h"

class QTableWidget;

namespace hourblock {

class Document;
class Label;
class Study;

namespace compare {
struct Run;
}

/// The table, with the guarantee of its current row in words.
class ResultsCard : public Card {
    Q_OBJECT

public:
    ResultsCard(Study& study, const Document& document, QAction* save);

signals:
    void runChosen(int run);
    void adoptAsked(const QString& algorithm);
    void worstCaseAsked(const QString& algorithm);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitWidth();
    /// Null unless the current row is an algorithm's.
    const compare::Run* currentAlgorithm() const;
    void fill();
    void markAdopted();
    void followRow();

    Study& m_study;
    const Document& m_document;
    QTableWidget* m_table;
    Label* m_note;
    QAction* m_adopt;
    QAction* m_worstCase;
    QString m_stream;
};

} // namespace hourblock
