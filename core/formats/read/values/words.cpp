#include "core/formats/read/values/words.h"

#include "core/formats/read/values/word_map.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>

namespace hourblock::read {
namespace {

WordMap<Kind> kindWords() {
    return {
        {Kind::Programme,
         u"programme programmes program programs prog pgm p show shows song songs music mus track episode "
         u"tvprogramme tvprogram tvshow radioshow series drama comedy documentary sitcom podcast interview "
         u"segment bulletin weather sport sports "
         u"voice "
         u"voicetrack nachrichten film movie news talk feature content sweep white w programm sendung musik "
         u"lied émission musique "
         u"chanson programa canción música programma canzone brano muziek audycja piosenka muzyka pořad "
         u"ohjelma программа передача песня музыка"},
        {Kind::Commercial,
         u"commercial commercials comm com c ad ads adv advert adverts advertisement advertisements "
         u"tvad tvspot tvcommercial radioad radiospot radiocommercial sponsor sponsorship infomercial "
         u"teleshopping advertising spot spots break adbreak commercialbreak "
         u"spotbreak traffic black b werbung werbespot "
         u"reklame pub publicité anuncio publicidad comercial cuña pubblicità publicidade reclame reklam "
         u"reklama mainos реклама"},
        {Kind::Filler, u"filler fillers fill jingle jingles ident idents stationid sweeper liner promo "
                       u"bumper stinger bed drop trailer imaging promos psa füller remplissage relleno "
                       u"riempitivo opvulling"},
    };
}

} // namespace

QString folded(QStringView text) {
    QString result = text.toString().normalized(QString::NormalizationForm_KD).toCaseFolded();
    result.removeIf([](QChar c) { return !c.isLetterOrNumber(); });
    return result;
}

QStringList foldedWords(QStringView words) {
    QStringList result;
    for (const QStringView word : words.split(u' ', Qt::SkipEmptyParts)) {
        result.append(folded(word));
    }
    return result;
}

std::optional<Kind> kindOf(QStringView word) {
    if (word == u"programme") {
        return Kind::Programme;
    }
    if (word == u"commercial") {
        return Kind::Commercial;
    }
    static const WordMap<Kind> words = kindWords();
    return words.find(word);
}

bool namesCommercials(QStringView word) {
    static const QStringList words = foldedWords(
        u"commercial commercials ad ads advert adverts advertisement advertisements advertising "
        u"spot spots werbung werbespots publicité publicidad anuncios pubblicità reclame reklama реклама");
    return word == u"TRAFFIC" || words.contains(folded(word));
}

std::optional<Kind> kindAmongCodes(QStringView word) {
    static const QStringList commercials = foldedWords(u"com comm adv spt");
    if (namesCommercials(word) || commercials.contains(folded(word))) {
        return Kind::Commercial;
    }
    const std::optional<Kind> kind = word.size() > 3 ? kindOf(word) : std::nullopt;
    return kind == Kind::Commercial ? std::nullopt : kind;
}

std::optional<bool> yesOrNo(QStringView word) {
    static const QStringList yes = foldedWords(u"yes y true 1 x ja oui sí");
    static const QStringList no = foldedWords(u"no n false 0 nein non nee");
    const QString key = folded(word);
    return yes.contains(key) || no.contains(key) ? std::optional(yes.contains(key)) : std::nullopt;
}

std::optional<qint64> wholeNumber(QStringView text) {
    constexpr double kLargest = 1e15;
    static const QRegularExpression grouped(
        R"(^(?:[0-9]{1,15}|[1-9][0-9]{0,2}([,. '’])[0-9]{3}(?:\1[0-9]{3}){0,3})(?=(?:[.,]00?)?$))");
    static const QRegularExpression exponent(R"(^[0-9](?:[.,][0-9]+)?[eE]\+[0-9]{1,2}$)");
    QString plain = text.toString().normalized(QString::NormalizationForm_KC).trimmed();
    if (QString digits = grouped.match(plain).captured(); !digits.isEmpty()) {
        return digits.removeIf([](QChar c) { return !c.isDigit(); }).toLongLong();
    }
    const double value = plain.contains(exponent) ? plain.replace(u',', u'.').toDouble() : 0.5;
    return value < kLargest && value == std::floor(value) ? std::optional(static_cast<qint64>(value))
                                                          : std::nullopt;
}

bool isBlank(QStringView cell) {
    static constexpr std::array<QStringView, 11> kBlanks{u"-",    u"--",   u"–",    u"—",   u"n/a", u"na",
                                                         u"#n/a", u"null", u"none", u"nan", u"\\N"};
    return cell.isEmpty() || (cell.size() <= 4 && std::ranges::any_of(kBlanks, [cell](QStringView blank) {
                                  return cell.compare(blank, Qt::CaseInsensitive) == 0;
                              }));
}

QString quoted(QStringView text) {
    constexpr qsizetype kLongest = 60;
    QString shown = text.left(kLongest).toString();
    std::ranges::replace_if(shown, [](QChar c) { return c.category() == QChar::Other_Control; }, u' ');
    return QString(text.size() > kLongest ? "“%1…”" : "“%1”").arg(shown);
}

} // namespace hourblock::read
