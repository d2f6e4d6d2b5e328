#include "core/formats/read/source/decoding.h"

#include "core/formats/read/options.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <uchardet.h>

#include <memory>

namespace hourblock::read {
namespace {

constexpr qsizetype kSampleBytes = 1 << 16;
constexpr const char* kWestern = "windows-1252";

bool isHigh(char byte) {
    return static_cast<uchar>(byte) >= 0x80;
}

bool isAsciiLetter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

QString decodeAs(QByteArrayView bytes, const QString& encoding) {
    return QStringDecoder(encoding.toLatin1().constData(), QStringDecoder::Flag::Stateless).decode(bytes);
}

/// UTF-16 or UTF-32 by its mark, or UTF-16 by its digits, spaces and line ends, which have a zero byte.
QString wideEncoding(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes)) {
        return *marked == QStringConverter::Utf8 ? QString() : QStringConverter::nameForEncoding(*marked);
    }
    const qsizetype pairs = std::min(bytes.size(), kSampleBytes) / 2;
    qsizetype little = 0;
    qsizetype big = 0;
    for (qsizetype i = 0; i < pairs; ++i) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
    }
    if (std::max(little, big) * 8 <= pairs || std::min(little, big) * 4 > std::max(little, big)) {
        return {};
    }
    return little > big ? "UTF-16LE" : "UTF-16BE";
}

/// The length of the UTF-8 character at the start, which is not ASCII, or 0 if there is none.
qsizetype utf8Length(QByteArrayView bytes) {
    const auto lead = static_cast<uchar>(bytes[0]);
    const qsizetype length = std::countl_one(lead);
    return length >= 2 && length <= std::min<qsizetype>(4, bytes.size()) && bytes.first(length).isValidUtf8()
               ? length
               : 0;
}

/// UTF-8 with some bytes from a Western code page, as two joined files have. Null when it is not that.
QString repairedUtf8(const QByteArray& bytes) {
    QList<qsizetype> strays;
    qsizetype sound = 0;
    for (qsizetype i = 0; i < bytes.size(); ++i) {
        if (!isHigh(bytes[i])) {
            continue;
        }
        if (const qsizetype length = utf8Length(QByteArrayView(bytes).sliced(i))) {
            ++sound;
            i += length - 1;
        } else if (strays.append(i); strays.size() > sound + 1000) {
            return {};
        }
    }
    if (sound < strays.size()) {
        return {};
    }
    QStringDecoder western(kWestern);
    QString text;
    qsizetype from = 0;
    for (const qsizetype stray : strays) {
        text += QString::fromUtf8(QByteArrayView(bytes).sliced(from, stray - from));
        text += QString(western.decode(QByteArrayView(bytes).sliced(stray, 1)));
        from = stray + 1;
    }
    return text + QString::fromUtf8(QByteArrayView(bytes).sliced(from));
}

/// The words that are not ASCII. The rest of a table says nothing about its code page.
QByteArray tellingWords(const QByteArray& bytes) {
    QByteArray words;
    const auto inWord = [](char byte) { return isHigh(byte) || byte >= '@'; };
    for (auto at = bytes.begin(); at != bytes.end() && words.size() < kSampleBytes;) {
        const auto start = std::find_if(at, bytes.end(), inWord);
        at = std::find_if_not(start, bytes.end(), inWord);
        if (std::any_of(start, at, isHigh)) {
            words.append(start, std::min<qsizetype>(at - start, kSampleBytes)).append(' ');
        }
    }
    return words;
}

QString detectorsGuess(const QByteArray& words) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), words.constData(), words.size());
    uchardet_data_end(detector.get());
    return QString::fromLatin1(uchardet_get_charset(detector.get())).toLower();
}

/// How many characters cannot be part of a word where they stand, such as "³" between two letters.
qsizetype oddities(const QString& words) {
    static const QRegularExpression odd(
        R"([\x{80}-\x{9f}\x{fffd}]|\p{L}[¹²³¿¡¥£¯±¶¼½¾¤¦¨¬¸×÷]|[¹³£¥¯]\p{L})");
    return words.count(odd);
}

/// Windows code pages extend these, and are what files that claim them really use.
QString widened(const QString& encoding) {
    static const QHash<QString, QString> wider{
        {"iso-8859-1", kWestern},       {"latin1", kWestern},
        {"iso-8859-9", "windows-1254"}, {"shift_jis", "windows-31j"},
        {"euc-kr", "windows-949"},      {"uhc", "windows-949"},
        {"gb2312", "gb18030"},          {"mac-cyrillic", "windows-1251"}};
    return wider.value(encoding, encoding);
}

bool isUsableCodePage(const QString& name) {
    return !name.startsWith(u"utf") && !name.contains(u"ascii") && isKnownEncoding(name);
}

QString declaredCodePage(const QByteArray& bytes) {
    static const QRegularExpression declaration(R"((?:<\?xml[^>]*encoding\s*=\s*["']|#EXTENC:\s*)([\w-]+))");
    const QString name =
        widened(declaration.match(QString::fromLatin1(bytes.left(200))).captured(1).toLower());
    return isUsableCodePage(name) ? name : QString();
}

/// How many bytes stand in runs that are too long for accents in a Latin word.
qsizetype bytesInLongRuns(const QByteArray& words) {
    static const QRegularExpression run(R"([\x{80}-\x{ff}]{4,}|(?:[\x{81}-\x{9f}].){3,})");
    return words.size() - QString::fromLatin1(words).remove(run).size();
}

/// For a few words of another script, which are too little for the detector.
QString pageByByteRanges(const QByteArray& words, qsizetype high) {
    static const QRegularExpression kana(R"([\x{3041}-\x{30fe}]{2})");
    static const QRegularExpression hangulOnly(R"(^(?:[\x{0}-\x{7f}]|[\x{b0}-\x{c8}][\x{a1}-\x{fe}])*+$)");
    static const QRegularExpression pairsOnly(R"(^(?:[\x{0}-\x{7f}]|[\x{a1}-\x{f7}][\x{a1}-\x{fe}])*+$)");
    const QString bytes = QString::fromLatin1(words);
    if (const QString japanese = decodeAs(words, "windows-31j");
        japanese.contains(kana) && !japanese.contains(QChar::ReplacementCharacter)) {
        return "windows-31j";
    }
    if (std::ranges::count_if(words, [](char byte) { return static_cast<uchar>(byte) >= 0xC0; }) * 10 >=
        high * 9) {
        return "windows-1251";
    }
    if (bytes.contains(hangulOnly)) {
        return "windows-949";
    }
    return bytes.contains(pairsOnly) ? "gb18030" : kWestern;
}

QString guessedCodePage(const QByteArray& bytes) {
    const QByteArray words = tellingWords(bytes);
    const qsizetype high = std::ranges::count_if(words, isHigh);
    const QString guess = widened(detectorsGuess(words));
    if (std::ranges::count_if(words, isAsciiLetter) < high || bytesInLongRuns(words) * 2 > high) {
        if (high <= 3) {
            return kWestern;
        }
        return isUsableCodePage(guess) && guess != kWestern ? guess : pageByByteRanges(words, high);
    }
    // Latin script. The detector needs many accents to tell its code pages apart, so Western is the
    // default, and gives way only to plenty of evidence or to a page in which the words make more sense.
    static const QStringList otherLatin{"windows-1250", "iso-8859-2", "windows-1254", "windows-1257"};
    QString best = high >= 40 && otherLatin.contains(guess) ? guess : kWestern;
    for (const QString& page : {QString(kWestern), otherLatin[0], otherLatin[1]}) {
        if ((oddities(decodeAs(words, best)) - oddities(decodeAs(words, page))) * 20 > high) {
            best = page;
        }
    }
    return best;
}

Decoded decodeUnnamed(const QByteArray& bytes) {
    if (const QString wide = wideEncoding(bytes); !wide.isEmpty()) {
        return {decodeAs(bytes, wide), wide};
    }
    if (bytes.isValidUtf8()) {
        return {QString::fromUtf8(bytes), "UTF-8"};
    }
    if (const QString declared = declaredCodePage(bytes); !declared.isEmpty()) {
        return {decodeAs(bytes, declared), declared};
    }
    if (const QString text = repairedUtf8(bytes); !text.isNull()) {
        return {text, "UTF-8", Text::tr("some bytes are not UTF-8 and were read as windows-1252")};
    }
    const QString page = guessedCodePage(bytes);
    return {
        decodeAs(bytes.startsWith("\xEF\xBB\xBF") ? bytes.mid(3) : bytes, page), page,
        Text::tr("the encoding %1 is a guess; if letters look wrong, set another (--encoding)").arg(page)};
}

bool isText(QStringView text) {
    const QStringView start = text.left(kSampleBytes);
    const qsizetype controls = std::ranges::count_if(
        start, [](QChar c) { return c > u'\0' && c < u' ' && !c.isSpace() && c != u'\x1b' && c != u'\x1a'; });
    return controls <= 2 || controls * 50 < start.size();
}

} // namespace

bool isKnownEncoding(const QString& name) {
    return !name.isEmpty() && QStringDecoder(name.toLatin1().constData()).isValid();
}

Decoded decode(const QByteArray& bytes, const QString& encoding) {
    Decoded decoded = encoding.isEmpty() ? decodeUnnamed(bytes)
                                         : Decoded{decodeAs(bytes, parseEncoding(encoding)), encoding};
    if (!isText(decoded.text)) {
        throw Error(Text::tr("it is not text, a workbook or audio that can be read"));
    }
    if (!encoding.isEmpty() && decoded.text.contains(QChar::ReplacementCharacter)) {
        decoded.doubt = Text::tr("some bytes are not %1 and were replaced").arg(encoding);
    }
    // Joined files have marks in the middle; DOS ends a file with Ctrl+Z.
    for (const char16_t noise : {u'\0', u'\uFEFF', u'\x1a'}) {
        decoded.text.remove(QChar(noise));
    }
    return decoded;
}

} // namespace hourblock::read
