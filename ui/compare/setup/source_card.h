#pragma once

#include "core/stream/compare/subject.h"
#include "ui/common/card.h"

class QComboBox;

namespace hourblock {

class Document;
class Label;
class RecipeForm;
class Study;

/// Chooses the stream: the open schedule, a file, a generator, or nothing but what is typed.
class SourceCard : public Card {
    Q_OBJECT

public:
    SourceCard(Study& study, const Document& document);

    void showRecipe(const packing::Recipe& recipe);

signals:
    void chosen(bool isOpenSchedule);

    /// The algorithms that the chosen stream is about, and others worth seeing. Both may be empty.
    void suggested(const QStringList& victims, const QStringList& foils);

protected:
    /// Nothing is worked out while the page is hidden.
    void showEvent(QShowEvent* event) override;

private:
    void addChoices();
    void choose();
    void chooseFile();
    void settle(const std::optional<packing::Recipe>& recipe);
    void apply();
    void followSchedule();
    void tellStory();

    Study& m_study;
    const Document& m_document;
    QComboBox* m_box;
    RecipeForm* m_form;
    Label* m_story;
    std::optional<Schedule> m_schedule; ///< As it was when it was last compared.
    compare::Subject m_file;
    QString m_fileKey; ///< Its path, and which instance of it.
    bool m_started = false;
    std::optional<QStringList> m_suggestion; ///< The victims last suggested for the chosen stream.
};

} // namespace hourblock
