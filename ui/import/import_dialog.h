#pragma once

#include "ui/import/reading_dialog.h"

class QCheckBox;
class QRadioButton;

namespace hourblock {

class Document;

/// Adds the choice of where the cuts go, and imports all the sources as one edit.
class ImportDialog : public ReadingDialog {
    Q_OBJECT

public:
    ImportDialog(Document& document, QList<ImportSource> sources, QWidget* parent);

    void accept() override;

    /// What the import did, in a sentence.
    const QString& outcome() const { return m_outcome; }

private:
    void suggestDestination();
    void offerInterleaving();
    void importIntoLibrary(const Reading& all);
    void importIntoStream(const Reading& all);

    Document& m_document;
    QRadioButton* m_toStream;
    QRadioButton* m_toLibrary;
    Label* m_advice;
    QCheckBox* m_interleave;
    bool m_destinationChosen = false;
    bool m_interleaveChosen = false;
    bool m_withWaiting = false; ///< What waits in Up next is the other pile.
    QString m_outcome;
    QStringList m_warnedOf; ///< Said once before they are booked.
    qsizetype m_skipped = 0;
};

} // namespace hourblock
