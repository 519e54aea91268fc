package dev.ohmic.formats.impedance;

import static dev.ohmic.formats.impedance.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Layouts that labs and instruments write. In a row's template, {@code <f>} is the frequency, and {@code <re>},
 * {@code <im>}, {@code <mod>}, {@code <deg>} and {@code <rad>} are cell 0's. A digit picks another cell, a minus
 * negates, and capitals give milliohms or kilohertz. {@code <lgf>} and {@code <lnf>} are logarithms. In a header, {@code ~} ends a line.
 */
class LabTablesTest {
    private static final Pattern FIELD = Pattern.compile("(?i)<([-+]?)(?:lg|ln)?(f|re|im|mod|deg|rad)(\\d?)>");
    private static final Pattern SUGGESTION = Pattern.compile("(?:--columns[ =]|as in )(\\S+,[^\\s.]+)");

    @ParameterizedTest
    @ValueSource(strings = {"f (Hz),Re (%1$s),Im (%1$s)\n", "aa,bb (%1$s),cc (%1$s)\n", "Impedance in %s\nf,Re,Im\n"})
    void aNamedUnitSparesALaterTableThatStatesAnother(String header) {
        String milli = Fixtures.table(
                header.formatted("mOhm"),
                point -> point.frequencyHz() + "," + 1e3 * point.reOhm() + "," + 1e3 * point.imOhm());
        String plain = Fixtures.table(header.formatted("Ohm"), Fixtures::parts);
        ReadOptions options = ReadOptions.NONE.withColumns("frequency,re:mohm,im:mohm");

        List<Dataset> both = read(milli + plain, options);
        assertThat(both).hasSize(2).allSatisfy(dataset -> {
            assertThat(Fixtures.spectrum(dataset).points().get(0).reOhm()).isBetween(0.01, 0.1);
            assertThat(dataset.details().warnings()).noneMatch(warning -> warning.contains("--columns gives"));
        });
        assertThat(read(plain, options).get(0).details().warnings())
                .anyMatch(warning -> warning.contains("states \"Ohm\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¬', textBlock = """
            Frequency(Hz),R(ohm),X(ohm),V(V),T(deg C),Range(Ohm) § <f>,<re>,<im>,3.3,20,0.1 §
            FREQ (kHz);R (mΩ);X (mΩ) § <F>;<RE>;<IM> §
            MODEL,IM3570~FREQ,1000,Hz~Frequency(Hz),AC Status,Z,Rs,PH,Cp § <f>,0,<mod>,<re>,<deg>,1 §
            Frequency(Hz),Z (ohm),Rs (ohm),PH § <f>,<mod>,<re>,<rad> §
            Frequency (Hz),Trace th (deg),Trace |Z| (Ohm),Trace Rs (Ohm),Trace Xs (Ohm) § <f>,<deg>,<mod>,<re>,<im> §
            Frequenz [Hz];Realteil [mOhm];Imaginärteil [mOhm] § <f>;<RE>;<IM> §
            Frequenz in Hz;Betrag der Impedanz in mOhm;Phasenwinkel in Grad § <f>;<MOD>;<deg> §
            Fréquence (Hz);Partie réelle (mΩ);-Partie imaginaire (mΩ) § <f>;<RE>;<-IM> §
            频率(Hz),阻抗实部(毫欧),阻抗虚部(毫欧) § <f>,<RE>,<IM> §
            频率/Hz,阻抗模值/Ω,相位角/° § <f>,<mod>,<deg> §
            EIS_Frequency_Hz,Zre_exp_Ohm,Zim_exp_Ohm,Zre_fit_Ohm,Zim_fit_Ohm § <f>,<re>,<im>,<re1>,<im1> §
            freq_Hz,z_amp_mOhm,z_ph_deg,z_re_comp_mOhm,z_im_comp_mOhm § <f>,<MOD1>,<deg1>,<RE>,<IM> §
            Frequency (Hz),Impedance Magnitude (Ohms),Impedance Phase Degrees ('),Capacitance Real (F) § <f>,<mod>,<deg>,1 §
            frequency (Hz),impedance (Ω),phase / rad (rad),phase / deg (°) § <f>,<mod>,<rad>,<deg> §
            frequency (Hz),impedance' (Ω),impedance'' (Ω) § <f>,<re>,<im> §
            Number,Frequency/Hz,Impedance R/Ohm,Impedance I/Ohm § 1,<f>,<re>,<im> §
            Z1 /ohm,Z2 /ohm,freq. /Hz § <re>,<im>,<f> §
            Index,Frequency (Hz),Z' (Ω),-Z'' (Ω),Z (Ω),-Phase (°) § 1,<f>,<re>,<-im>,<mod>,<-deg> §
            f/Hz,Z'/ohm,Z''/ohm,-Z''/ohm § <f>,<re>,<im>,<-im> §
            Set Freq (Hz),Freq (Hz),E Real,E Imag,Re (ohm),Im (ohm),Re(Y)/Ohm-1,Im(Y)/Ohm-1 § 1,<f>,1,2,<re>,<im>,3,4 §
            Freq (Hz),Real part of Z (mOhm),Negative imaginary part of Z (mOhm) § <f>,<RE>,<-IM> §
            freq/Hz,Re(Z)/Ohm,-Im(Z)/Ohm,Re(Zce)/Ohm,-Im(Zce)/Ohm,Re(Zwe-ce)/Ohm,-Im(Zwe-ce)/Ohm § <f>,<re1>,<-im1>,<re2>,<-im2>,<re>,<-im> §
            freq/Hz,|Z|/Ohm,Phase(Z)/deg,|Zwe-ce|/Ohm,Phase(Zwe-ce)/deg § <f>,<mod1>,<deg1>,<mod>,<deg> §
            f/Hz,Anode Re/Ω,Anode Im/Ω,Full cell Re/Ω,Full cell Im/Ω § <f>,<re1>,<im1>,<re>,<im> §
            freq/Hz,Re(Zce)/Ohm,-Im(Zce)/Ohm § <f>,<re>,<-im> § one electrode
            Impedance in mOhm~Freq,Zre,Zim § <f>,<RE>,<IM> § "mOhm", was taken
            ¬# Cell 17 (mΩ)~Freq,Zre,Zim¬ § <f>,<RE>,<IM> § "mΩ", was taken
            Units: kHz, ohm~Freq,Zre,Zim § <F>,<re>,<im> § "kHz", was taken
            Freq,Zre,Zim,Unit § <f>,<RE>,<IM>,mOhm § "mOhm", was taken
            Shunt 10 mOhm~Range (mΩ),30~Rs (mΩ): 20~Freq,Zre,Zim § <f>,<re>,<im> § ohms were assumed
            Impedance in mOhm~Freq,Zre (ohm),Zim (ohm) § <f>,<re>,<im> §
            Freq,Zreal1,Zimg1 § <f>,<re>,<im> § ohms were assumed
            Freq(Hz),Z'(Ohm.cm²),Z''(Ohm.cm²),|Z|(Ohm.cm²),Phase § <f>,<re>,<im>,<mod>,<deg> § 1 cm² was assumed
            Area: 1000 cm2~f,Re/ohm·cm2,Im/ohm·cm2 § <f>,<RE>,<IM> § area of 1000.0 cm²
            Electrode area (mm²) = 100~f,Re (mΩ cm^2),Im (mΩ cm^2) § <f>,<RE>,<IM> § area of 1.0 cm²
            f,Re (Ohm.cm2),Im (Ohm.cm2),Re (Ohm),Im (Ohm) § <f>,<RE>,<IM>,<re>,<im> §
            frequency_hz,impedance_ohm § <f>,(<re><+im>j) §
            Z (mOhm);f;note § <RE><+IM>i;<f>;ok §
            f,Z~Hz,mOhm § <f>,[<RE><+IM>*i] §
            ¬¬ § (<f>+0j)  (<re><+im>j) § no header
            f;Z (Ω) § <f>;<re> + <im>i §
            f Z/Ω § <f> (<re> + <im>j) §
            f,Re_m_Ohm,Im_m_Ohm § <f>,<RE>,<IM> §
            Freq..Hz.,Zreal..mOhm.,Zimag..mOhm. § <f>,<RE>,<IM> §
            Frequency,Ampl,Z (Ω),Phase § <f>,10,<mod>,<deg> § degrees were assumed
            Start 10 kHz; impedance in mOhm~f,Re,Im § <f>,<RE>,<IM> § "mOhm", was taken
            f,A Re/Ω,A Im/Ω,old Re/Ω,aged Im/Ω § <f>,<re>,<im>,<re1>,<im1> § "old Re/Ω" was not read
            electrode,f,Re/Ω,Im/Ω § anode,<f>,<re>,<im> § one electrode
            Freq(Hz),Z'(a),Z''(b)~Hz,mΩ,mΩ § <f>,<RE>,<IM> §
            Hz,Re (Ω),Im (Ω) § <f>,<re>,<im> §
            EIS_Frequency,EIS_Z_abs (Ω),EIS_Z_phase § <f>,<mod>,<rad> § in radians
            f,Re/Ω,Im/Ω,Re(Zce)/Ω,Im(Zce)/Ω,Re(Zwe-ce)/Ω,Im(Zwe-ce)/Ω § <f>,<re>,<im>,0,0,0.0E+000,0 §
            f,Zreal (Ω),Zimag (Ω),ZrealDrCor (Ω),ZimagDrCor (Ω) § <f>,<re>,<im>,<re1>,<im1> §
            Hz,mOhm,mOhm § <f>,<RE>,<IM> § names no column
            [deg];[kHz];[Ω];[V] § <deg>;<F>;<mod>;3.3 § names no column
            Var1,Var2,Var3 § <re>,<im>,<f> § names no column
            ,0,1,2 § 7,<f>,<re>,<im> § names no column
            ¬¬ § <re>,<im>,<f> § frequency in Hz (column 3)
            ¬¬ § <f>,<im>,<re> § re in ohm (column 3)
            ¬¬ § <f>,<mod>,<deg>,<re>,<im> § re in ohm (column 4)
            ¬¬ § <mod> <f> <re> <im> 1.0 § re in ohm (column 3)
            All in mOhm § <f>,<RE>,<IM> § mOhm
            f,Re(Z)/Ohm,#NAME?,|Z|/Ohm,Phase(Z)/deg,Re(Z)/Ohm * Area,-Im(Z)/Ohm * Area § <f>,<re>,<-im>,<mod>,<deg>,<RE>,<-IM> § taken as -im
            f,Z' (mΩ),#NOM?,Z (mΩ),#NOM? § <f>,<RE>,<-IM>,<MOD>,<-deg> § column 3
            f,Z,Err:509~Hz,Ω,° § <f>,<mod>,<-deg> § taken as -phase
            f,Im/Ω,Re/Ω,#NAME? § <f>,<im>,<re>,1 §
            f,Re/Ω,Im/Ω,Re/Ω/2,Im/Ω/2,Re (Ω) specific,Im (Ω) specific § <f>,<re>,<im>,<RE>,<IM>,<RE>,<IM> §
            f,Re/Ω,Im/Ω,Re_short,Im_short § <f>,<re>,<im>,<RE>,<IM> § "Re_short" was not read
            f,Z/Ω,Phase/°,Real raw,Imag raw § <f>,<mod>,<deg>,<RE>,<IM> § "Real raw" was not read
            Module,Cell (V),f,Re/Ω,Im/Ω § 3,<re1>,<f>,<re>,<im> §
            Fréquence (Hz),Module (mΩ),Phase (°) § <f>,<MOD>,<deg> §
            f,Z* real (Ω),Z* imag (Ω) § <f>,<re>,<im> §
            f,Re_milli-ohms,Im (m-ohm) § <f>,<RE>,<IM> §
            f,Re,Im~Hz,milli-ohm,milli-ohm § <f>,<RE>,<IM> §
            FreqkHz,ZremOhm,ZimmOhm § <F>,<RE>,<IM> §
            f,ZreOhm,ZimOhm § <f>,<re>,<im> §
            Range: 30 (mOhm)~Limits 10 to 30 [mΩ]~mOhm range~Milliohm meter~f,Re,Im § <f>,<re>,<im> § ohms were assumed
            f,Re,Im,Range § <f>,<re>,<im>,mOhm § ohms were assumed
            LCR meter data (mOhm)~f,Re,Im § <f>,<RE>,<IM> § "mOhm", was taken
            Battery tester export in mOhm~f,Re,Im § <f>,<RE>,<IM> § "mOhm", was taken
            f unit Re unit Im unit § <F> kHz <RE> mΩ <im> Ω §
            Range 3,values in mOhm~f,Re,Im § <f>,<RE>,<IM> § "mOhm", was taken
            Unit: mOhm Range: 3~f,Re,Im § <f>,<RE>,<IM> § "mOhm", was taken
            Area,1000 cm2~f,Z (Ω.cm2) § <f>,<RE><+IM>j § area of 1000.0 cm²
            f,Z~Hz,mΩ·cm² § <f>,<RE><+IM>j § 1 cm² was assumed
            f Re/Ω Im/Ω state § <f> <re> <im> idle §
            Frequency,R,X § <F> kHz,<RE> mΩ,<im> Ω §
            Frequency,R,X,U § <F> kHz, <RE> mΩ, <IM> mΩ, 3.6 V §
            f (kHz);R (mΩ);X (mΩ) § <f>Hz;<RE>mOhm;<IM> §
            f,R (Ω),-X (Ω) § <F>k,<RE>m,<-IM>m §
            f Z Phase § <F> kHz <MOD> mΩ <deg> ° §
            f,Unit,R,Unit,X,Unit § <F>,kHz,<RE>,mΩ,<im>,Ω §
            ¬¬ § <F> kHz,<RE> mΩ,<im> Ω § no header
            log10(f/Hz),log10(|Z|/Ohm),-Phase/deg § <lgf>,<lgmod>,<-deg> §
            lg(f) (kHz),Re/Ω,Im/Ω § <LGF>,<re>,<im> §
            log f,log|Z| (mΩ),Phase (°) § <lgf>,<LGMOD>,<deg> § base 10
            ln(f),Re/Ω,Im/Ω § <lnf>,<re>,<im> §
            log f,f,Re/Ω,Im/Ω,log|Z| § <lgf>,<f>,<re>,<im>,7 §
            """)
    void oneSpectrum(String header, String row, String warning) {
        List<Dataset> datasets = read(table(header, row));
        assertCells(datasets, 1);
        if (warning == null) {
            assertThat(datasets.get(0).details().warnings()).isEmpty();
        } else {
            assertThat(datasets.get(0).details().warnings()).isNotEmpty().allMatch(each -> each.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¬', textBlock = """
            f,Zreal1 (Ω),Zimg1 (Ω),Zreal2 (Ω),Zimg2 (Ω) § <f>,<re>,<im>,<re1>,<im1> § 1 § 2
            f,Re_A,Re_B,Re_C,Im_A,Im_B,Im_C § <f>,<re>,<re1>,<re2>,<im>,<im1>,<im2> § A § B
            f,Cell_07 Z' (mΩ),Cell_07 -Z'' (mΩ),Cell_08 Z' (Ω),Cell_08 Z'' (Ω) § <f>,<RE>,<-IM>,<re1>,<im1> § Cell_07 § Cell_08
            f,Zreal_-10C,Zimag_-10C,Zreal_10C,Zimag_10C § <f>,<re>,<im>,<re1>,<im1> § -10C § 10C
            f,Zreal (SOC 50%),Zimag (SOC 50%),Zreal (SOC 80%),Zimag (SOC 80%) § <f>,<re>,<im>,<re1>,<im1> § SOC 50% § SOC 80%
            f1,R1 (mΩ),X1 (mΩ),f2,R2 (mΩ),X2 (mΩ) § <f>,<RE>,<IM>,<f>,<RE1>,<IM1> § 1 § 2
            f,Z1 (Ω),Phase1 (°),Z2 (Ω),Phase2 (°) § <f>,<mod>,<deg>,<mod1>,<deg1> § 1 § 2
            f/Hz,Re/Ohm,-Im/Ohm,f/Hz.1,Re/Ohm.1,-Im/Ohm.1 § <f>,<re>,<-im>,<f>,<re1>,<-im1> § §
            Re/Ohm,Im/Ohm,f/Hz,Re/mOhm,Im/mOhm,f/kHz § <re>,<im>,<f>,<RE1>,<IM1>,<F> § §
            f,Re_initial,Im_initial,Re_aged,Im_aged § <f>,<re>,<im>,<re1>,<im1> § initial § aged
            Cell,f,Re,Im,Cell,f,Re,Im § a,<f>,<re>,<im>,b,<f>,<re1>,<im1> § a § b
            f,Z' A,Z'' A,Z' B,Z'' B § <f>,<re>,<im>,<re1>,<-im1> § A § B
            f,Re 10 mV,Im 10 mV,Re C/10,Im C/10 § <f>,<re>,<im>,<re1>,<im1> § 10 mV § C/10
            f,Re/Ω,#NAME?,f,Re/Ω,#NAME? § <f>,<re>,<-im>,<f>,<re1>,<-im1> § §
            f,Re,Im,Re_2,Im_2 § <f>,<re>,<im>,<re1>,<im1> § § 2
            A7,,,,B9~f,Re,Im,,f,Re,Im § <f>,<re>,<im>,,<f>,<re1>,<im1> § A7 § B9
            ,007,007,008,008~f,Re,Im,Re,Im § <f>,<re>,<im>,<re1>,<im1> § 007 § 008
            Freq (Hz),new,,aged~,Re,Im,Re,Im § <f>,<re>,<im>,<re1>,<im1> § new § aged
            f,Re,Im,Re,Im~Hz,mΩ,mΩ,mΩ,mΩ~,new,new,aged,aged § <f>,<RE>,<IM>,<RE1>,<IM1> § new § aged
            f,A7 (ohm),B9 (ohm) § <f>,<re><+im>j,<re1><+im1>j § A7 § B9
            ¬¬ § <f>,<re>,<im>,<re1>,<im1>,<re2>,<im2> § column 2 § column 4
            ¬¬ § <f>,<re>,<-im>,<f>,<re1>,<-im1> § column 2 § column 5
            ¬¬ § <f>,<re>,<re1>,<im>,<im1> § column 2 § column 3
            """)
    void spectraSideBySide(String header, String row, String first, String second) {
        List<Dataset> datasets = read(table(header, row));
        assertCells(datasets, row.contains("2>") ? 3 : 2);
        assertThat(labels(datasets))
                .startsWith(
                        "sweep 1" + (first == null ? "" : " (" + first + ")"),
                        "sweep 2" + (second == null ? "" : " (" + second + ")"));
    }

    @Test
    void aShorterSpectrumBesideALongerOneIsNoFault() {
        List<Dataset> datasets = read(
                table("f,Re/Ω,Im/Ω,f,Re/Ω,Im/Ω", "<f>,<re>,<im>,<f>,<re1>,<im1>") + row(",,,<f>,<re1>,<im1>", 0.05));
        assertThat(datasets)
                .extracting(each -> Fixtures.spectrum(each).points().size())
                .containsExactly(26, 27);
        assertThat(datasets.get(0).details().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            cell_id,SOC § B1,100 § B1,50 § B1,10 § B1, SOC 50
            Battery ID,Temp (°C) § 007,25 § 007,40 § 008,25 § 007, Temp (°C) 40
            Probe,Alterung § x,1 § x,2 § y,1 § x, Alterung 2
            soc,Zyklus § 0.5,1 § 0.5,2 § 0.5,3 § Zyklus 2
            Temperature,row § 10.?,? § 25.?,? § 40.?,? § Temperature 25
            who,Temperature § a,25.? § b,25.? § c,25.? § b
            """)
    void longTablesInAnyOrder(String header, String first, String second, String third, String name) {
        Random random = new Random(1);
        List<String> keys = List.of(first, second, third);
        List<List<String>> byCell = IntStream.range(0, 3)
                .mapToObj(cell -> Fixtures.points().stream()
                        .map(point -> row(
                                keys.get(cell).replace("?", "" + random.nextInt(3)) + ",<f>,<re" + cell + ">,<im>",
                                point.frequencyHz()))
                        .toList())
                .toList();
        List<String> inTurn = byCell.stream().flatMap(List::stream).toList();
        List<String> byFrequency = IntStream.range(0, 78)
                .mapToObj(n -> byCell.get(n % 3).get(n / 3))
                .toList();
        List<String> shuffled = new ArrayList<>(byFrequency.subList(3, 78));
        Collections.shuffle(shuffled, random);
        shuffled.addAll(0, byFrequency.subList(0, 3));
        for (List<String> rows : List.of(inTurn, byFrequency, shuffled)) {
            for (ReadOptions options : List.of(ReadOptions.NONE, ReadOptions.NONE.withColumns("_,_,frequency,re,im"))) {
                List<Dataset> datasets = read(header + ",f,Re/Ω,Im/Ω\n" + String.join("", rows), options);
                assertCells(datasets, 3);
                assertThat(labels(datasets).get(1)).startsWith("sweep 2 (" + name);
                assertThat(datasets.get(1).details().warnings()).isEmpty();
            }
        }
    }

    @Test
    void readingsThatWanderSplitNoSweep() {
        Random random = new Random(2);
        String rows = Fixtures.points().stream()
                .map(point -> row(
                        "25." + random.nextInt(2) + ",50.0" + random.nextInt(2) + ","
                                + (point.frequencyHz() > 10 ? "high" : "low") + ",<f>,<re>,<im>",
                        point.frequencyHz()))
                .collect(Collectors.joining());
        assertCells(read("Temp,SOC,Range,f,Re,Im\n" + rows), 1);
        // A column that numbers the points of each sweep.
        assertCells(
                read(table("Sample,f,Re,Im", "<f>,<f>,<re>,<im>")
                        + table("", "<f>,<f>,<re1>,<im1>")
                        + table("", "<f>,<f>,<re2>,<im2>")),
                3);
    }

    @Test
    void tablesOneUnderAnotherTakeTheirTitles() {
        List<Dataset> datasets =
                read(table("Cell A~f,Re/Ω,Im/Ω", "<f>,<re>,<im>") + table("Cell B~f,Re/mΩ,Im/mΩ", "<f>,<RE1>,<IM1>"));
        assertCells(datasets, 2);
        assertThat(labels(datasets)).containsExactly("sweep 1 (Cell A)", "sweep 2 (Cell B)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            Zreal_<f>Hz § Zimag_<f>Hz § <re#> § <im#>
            Re (mΩ) @ <F> kHz § -Im (mΩ) @ <F> kHz § <RE#> § <-IM#>
            <f>Hz_mag § <f>Hz_phase § <mod#> § <deg#>
            R_<f> § X_<f> § <re#> § <im#>
            """)
    void aSpectrumInEachRow(String firstName, String secondName, String first, String second) {
        String header = "cell,soh" + across(firstName) + across(secondName) + "\n";
        List<Dataset> datasets = read(header
                + IntStream.range(0, 2)
                        .mapToObj(cell -> "B" + cell + "," + (100 - 10 * cell) + across(first.replace("#", "" + cell))
                                + across(second.replace("#", "" + cell)) + "\n")
                        .collect(Collectors.joining()));
        assertCells(datasets, 2);
        assertThat(labels(datasets)).containsExactly("sweep 1 (B0, soh 100)", "sweep 2 (B1, soh 90)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"OVLD,OVLD", "OVER,OVER", "----,----", "NaN,NaN", "20,O.L", "OVLD", ">3000,1", "1.#INF,Err 3"})
    void aMetersWordCostsOneRow(String words) {
        for (String header : List.of("f,Re/mΩ,Im/mΩ", "All in mΩ")) {
            for (ReadOptions options : List.of(ReadOptions.NONE, ReadOptions.NONE.withColumns("frequency,re,im"))) {
                String first = words.matches("(.+),\\1") ? "~20000," + words : "";
                List<Dataset> datasets = read(table(header + first, "<f>,<RE>,<IM>") + "0.05," + words + "\n", options);
                assertCells(datasets, 1);
                assertThat(datasets.get(0).details().warnings()).anyMatch(each -> each.contains("left out"));
            }
        }
    }

    @Test
    void namedColumnsMayCountUnitsThatSpacesPart() {
        String text = table("Cell A", "<f> Hz <RE> mΩ <IM> mΩ 25 3.7");
        assertCells(read(text, ReadOptions.NONE.withColumns("frequency,_,re:mohm,_,im:mohm")), 1);
        assertCells(read(text, ReadOptions.NONE.withColumns("frequency,re,im")), 1);
    }

    @Test
    void settingsAndTemperaturesAreNoPoints() {
        for (String footer : List.of("Start,10 kHz,End,1 Hz\n", "Rs,20.1 mOhm,812 Hz\n")) {
            assertCells(read(table("f,Re,Im", "<f>,<re>,<im>") + footer), 1);
        }
        assertCells(read(table("f,Re/Ω,Im/Ω~298K,298K,298K", "<f>,<re>,<im>")), 1);
    }

    @Test
    void prefixesMayChangeFromRowToRow() {
        String text = "f;R;X\n1,5 kHz;20,125 mΩ;500 µΩ\n100 Hz;0,021 Ω;-1,5 mΩ\n500 mHz;30 mΩ;0\n";
        for (ReadOptions options :
                List.of(ReadOptions.NONE, ReadOptions.NONE.withColumns("frequency:khz,re:mohm,im:mohm"))) {
            assertThat(Fixtures.spectrum(read(text, options).get(0)).points())
                    .extracting(point -> String.format(
                            Locale.ROOT, "%.1f %.6f %.4f", point.frequencyHz(), point.reOhm(), point.imOhm()))
                    .containsExactly("0.5 0.030000 0.0000", "100.0 0.021000 -0.0015", "1500.0 0.020125 0.0005");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            f,R,X~20 kHz,20,1 § <F> kHz,<RE> mΩ,<IM> mΩ § has no unit
            f,R,X § <F> kHz,<RE> mΩ,<IM> § has no unit
            f,R/Ω,X/Ω § <F> kHz,<RE> mV,<IM> mV § in a unit of that column
            f,R/Ω,X/Ω § <F> kHz,<RE>M,<IM>M § in a unit of that column
            f;R;X~1,000 Hz;20 mΩ;1 mΩ § 500 Hz;21 mΩ;2 mΩ § separate thousands
            f,LG Re (Ω),LG Im (Ω) § <f>,<re>,<im> § Convert any logarithms
            f (Hz),log a (Ω),b (°) § <f>,<LGMOD>,<deg> § Convert any logarithms
            cell,f,quantity,value,unit § A,<f>,Zreal,<RE>,mOhm~A,<f>,Zimag,<IM>,mOhm § Pivot
            """)
    void whatWouldBeAGuessIsRefused(String header, String row, String reason) {
        assertThatThrownBy(() -> read(table(header, row.replace('~', '\n'))))
                .hasMessageContaining(reason)
                .hasMessageNotContaining("fits the columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"ZPlotW Data File\"~0,3,0,1,300000,0.005~79~\" Freq(Hz) Ampl Bias Time(Sec) Z'(a) Z''(b) GD Err Range\"",
                "1,2,3,4,5,6~6,5,4,3,2,1~a,b,c,d,e,g,h,k,l"
            })
    void namedColumnsStartUnderARowOfSettings(String header) {
        assertCells(
                read(table(header, "<f>,0,0,0,<re>,<im>,0,0,5"), ReadOptions.NONE.withColumns("frequency,_,_,_,re,im")),
                1);
    }

    @Test
    void roundedModuliAndPhasesAreToldAmongOtherColumns() {
        String rows = Fixtures.points().stream()
                .map(p -> String.format(
                        Locale.ROOT,
                        "14,25,%f,%.4f,%.4f,%.4f,%.4f,3.39,NaN%n",
                        p.frequencyHz(),
                        p.modulusOhm(),
                        Math.toDegrees(p.ohm().getArgument()),
                        p.reOhm(),
                        p.imOhm()))
                .collect(Collectors.joining());
        assertThat(read(rows).get(0).details().warnings())
                .singleElement()
                .asString()
                .contains("re in ohm (column 6)");
    }

    @Test
    void aTableOnItsSideIsNotShiftedOrTakenForTheOneAboveIt() {
        String sideways = "f" + across("<f>") + "\nRe/Ω%s" + across("<re1>") + "\nIm/Ω" + across("<im>") + "\n";
        assertThatThrownBy(() -> read(sideways.replace("%s", ",1").replace(',', ' ')))
                .hasMessageContaining("differ in length");
        assertThatThrownBy(() -> read(Fixtures.clean() + sideways.replace("%s", "")))
                .hasMessageContaining("has 27 cells");
    }

    @Test
    void aTableOnItsSide() {
        assertCells(read("f" + across("<F>") + ",kHz\nRe" + across("<RE>") + ",mΩ\nIm" + across("<IM>") + ",mΩ\n"), 1);
        assertCells(read("f" + across("<F> kHz") + "\nRe" + across("<RE> mΩ") + "\nIm" + across("<im> Ω") + "\n"), 1);
        assertCells(
                read("Frequency (Hz)" + across("<f>") + "\nRe (mΩ)" + across("<RE>") + "\nIm (mΩ)" + across("<IM>")
                        + "\n"),
                1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b (mΩ),c (mΩ)",
                "a,b_milliohm,c_milliohm",
                "Hz,mOhm,mOhm",
                "a,b,c~Hz,mΩ,mΩ",
                "Values in mOhm~a,b,c",
                "f,Zreal_mOhm_2,Zimag_mOhm_2",
                "f,Re (mΩ).1,Im (mΩ).1"
            })
    void namedColumnsKeepTheFilesUnits(String header) {
        assertCells(read(table(header, "<f>,<RE>,<IM>"), ReadOptions.NONE.withColumns("frequency,re,im")), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"m¦¸", "m?", "mOhm.m", "MΩ", "mO", "1/Ohm", "x1e-3 Ohm", "10^-3 Ω", "Ohm g"})
    void anUnknownUnitIsNeverTakenForOhms(String unit) {
        for (String names : List.of("f,Re (%1$s),Im (%1$s)", "f,b (%1$s),c (%1$s)")) {
            String text = table(String.format(Locale.ROOT, names, unit), "<f>,<RE>,<IM>");
            for (ReadOptions options : List.of(ReadOptions.NONE, ReadOptions.NONE.withColumns("frequency,re,im"))) {
                assertThatThrownBy(() -> read(text, options), text).isInstanceOf(FormatException.class);
            }
            assertCells(read(text, ReadOptions.NONE.withColumns("frequency,re:mohm,im:mohm")), 1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f,Re*1000,Im*1000",
                "f,Re/Ohm * Area,Im/Ohm * Area",
                "f,Re/Ohm/2,Im/Ohm/2",
                "f,Re_ASR,Im_ASR",
                "f,Re_milli,Im_milli",
                "f,Re_mV,Im_mV",
                "f,Re M-Ohm,Im M-Ohm",
                "f,Re(1/Z),Im(1/Z)",
                "f,ZrmOhm,ZimOhm",
                "f,R_par (Ω),X_par (Ω)",
                "f,R p (Ω),X p (Ω)",
                "Freq_k,Re/Ω,Im/Ω",
                "freq_rad_s,Re/Ω,Im/Ω",
                "f^-0.5,Re/Ω,Im/Ω"
            })
    void aFactorOrAnotherUnitIsNotTakenForAName(String header) {
        assertThatThrownBy(() -> read(table(header, "<f>,<RE>,<IM>"))).isInstanceOf(FormatException.class);
    }

    @Test
    void anAngularFrequencyThatIsNamedAsTheFrequencyIsInRadians() {
        byte[] text =
                "ω (s-1),Re/Ω,Im/Ω\n6283.185,0.02,0.001\n628.3185,0.021,-0.001\n".getBytes(StandardCharsets.UTF_8);
        Dataset read = ImpedanceFiles.read(text, ReadOptions.NONE.withColumns("frequency,re,im"))
                .get(0);

        assertThat(Fixtures.spectrum(read).points())
                .extracting(point -> Math.round(point.frequencyHz()))
                .containsExactly(100L, 1000L);
    }

    @Test
    void partsWithAnUnknownWordMustAgreeWithThePlainModulus() {
        String header = "f,Z/Ω,Phase/°,Re own/Ω,Im own/Ω";
        assertCells(read(table(header, "<f>,<mod>,<deg>,<re>,<im>")), 1);
        assertThatThrownBy(() -> read(table(header, "<f>,<mod>,<deg>,<RE>,<IM>")))
                .hasMessageContaining("modulus disagrees");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<f>,<MOD9>,<deg9>", "<f>,<MOD4>,<-deg4>", "<f>,<MOD>,<deg>", "<f>,<MOD>,<rad>"})
    void aModulusInMilliohmsWithNoHeaderIsNotTakenForARealPart(String row) {
        assertThatThrownBy(() -> read(table("", row))).hasMessageContaining("look like modulus and phase");
    }

    @Test
    void digatronsAuxiliaryChannelsAreNoSpectraOfTheirOwn() {
        String header = "Zreal1,Zimg1,ActFreq,Zreal2,Zreal3,Zimg2,Zimg3~[EIS],[EIS],[EIS],[EIS],[EIS],[EIS],[EIS]";
        List<Dataset> repeated = read(table(header, "<RE>,<IM>,<f>,<RE>,0,<IM>,0"));
        assertCells(repeated, 1);
        assertThat(repeated.get(0).details().warnings()).isEmpty();

        String other = table(header, "<RE>,<IM>,<f>,<RE>,<RE1>,<IM>,<IM1>");
        assertCells(read(other), 1);
        assertThat(read(other).get(0).details().warnings())
                .singleElement()
                .asString()
                .contains("Only channel 1");
        assertCells(
                read(
                        table(header, "<RE1>,<IM1>,<f>,0,<RE>,0,<IM>"),
                        ReadOptions.NONE.withColumns("_,_,frequency,_,re,_,im")),
                1);
    }

    @Test
    void notesThatDisagreeOnTheUnitAreRefused() {
        assertThatThrownBy(() -> read(table("Re in mOhm~Im in ohm~f,Re,Im", "<f>,<RE>,<im>")))
                .hasMessageContaining("\"mOhm\" and \"ohm\"");
    }

    @Test
    void whateverIsSuggestedReadsTheCell() {
        int followed = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            String text = madeLayout(random);
            String said;
            try {
                said = String.join(" ", read(text).get(0).details().warnings());
            } catch (FormatException e) {
                said = e.getMessage();
            }
            for (Matcher value = SUGGESTION.matcher(said); value.find(); followed++) {
                assertCells(read(text, ReadOptions.NONE.withColumns(value.group(1))), 1);
            }
        }
        assertThat(followed).isGreaterThan(80);
    }

    @Test
    void anAngularFrequencyIsNotTakenForHertz() {
        assertThatThrownBy(() -> read(table("Angular frequency,Re (Ω),Im (Ω)", "<f>,<re>,<im>")))
                .hasMessageContaining("no frequency");
    }

    @Test
    void aRealPartBesideAPhaseIsNotOfferedAsAModulus() {
        assertThatThrownBy(() -> read(table("f (Hz),Re (Ω),Phase (°)", "<f>,<re>,<deg>")))
                .hasMessageNotContaining("modulus:");
    }

    /** Columns in any order, with names known or not, and units stated, left out or unknown. */
    private static String madeLayout(Random random) {
        boolean milli = random.nextBoolean();
        boolean polar = random.nextInt(3) == 0;
        boolean kilo = random.nextInt(4) == 0;
        String angle = random.nextBoolean() ? "deg" : "rad";
        String sign = random.nextBoolean() ? "-" : "";
        String ohm = List.of(
                        milli ? " (mΩ)" : "/Ohm", milli ? "_mohm" : " [Ω]", milli ? " / 毫欧" : " (ohms)", "", " (m?)")
                .get(random.nextInt(5));
        String first = polar ? "mod" : "re";
        List<List<String>> columns = new ArrayList<>(List.of(
                List.of(
                        (random.nextBoolean() ? "Freq" : "taajuus") + (kilo ? " (kHz)" : " (Hz)"),
                        kilo ? "<F>" : "<f>"),
                List.of("eka" + ohm, "<" + (milli ? first.toUpperCase(Locale.ROOT) : first) + ">"),
                polar
                        ? List.of("toka" + (random.nextInt(4) == 0 ? "" : " (" + angle + ")"), "<" + sign + angle + ">")
                        : List.of("toka" + ohm, "<" + sign + (milli ? "IM" : "im") + ">")));
        Stream.of(
                        List.of("U (V)", "3.6"),
                        List.of("alue (mΩ)", "30"),
                        List.of("huom", "ok"),
                        List.of("koko" + ohm, milli ? "<MOD>" : "<mod>"))
                .filter(extra -> random.nextInt(3) == 0)
                .forEach(columns::add);
        Collections.shuffle(columns, random);
        return table(
                columns.stream().map(column -> column.get(0)).collect(Collectors.joining(",")),
                columns.stream().map(column -> column.get(1)).collect(Collectors.joining(",")));
    }

    static String table(String header, String template) {
        return (header.isEmpty() ? "" : header.replace('~', '\n') + "\n")
                + Fixtures.points().stream()
                        .map(point -> row(template, point.frequencyHz()))
                        .collect(Collectors.joining());
    }

    static String across(String template) {
        return Fixtures.points().stream()
                .map(point -> "," + row(template, point.frequencyHz()).strip())
                .collect(Collectors.joining());
    }

    private static String row(String template, double hertz) {
        return FIELD.matcher(template).replaceAll(field -> {
                    Complex ohm = ohm(field.group(3).isEmpty() ? 0 : Integer.parseInt(field.group(3)), hertz);
                    String name = field.group(2).toLowerCase(Locale.ROOT);
                    double value = switch (name) {
                        case "f" -> hertz;
                        case "re" -> ohm.getReal();
                        case "im" -> ohm.getImaginary();
                        case "mod" -> ohm.norm();
                        case "deg" -> Math.toDegrees(ohm.getArgument());
                        default -> ohm.getArgument();
                    };
                    value *= name.equals(field.group(2)) ? 1 : name.equals("f") ? 1e-3 : 1e3;
                    String whole = field.group().toLowerCase(Locale.ROOT);
                    value = whole.startsWith("<lg")
                            ? Math.log10(value)
                            : whole.startsWith("<ln") ? Math.log(value) : value;
                    return (field.group(1).equals("+") && value >= 0 ? "+" : "")
                            + (field.group(1).equals("-") ? -value : value);
                })
                + "\n";
    }

    private static Complex ohm(int cell, double hertz) {
        return Fixtures.ohm(hertz).add(0.005 * cell);
    }

    private static List<String> labels(List<Dataset> datasets) {
        return datasets.stream()
                .map(each -> String.valueOf(each.details().label()))
                .toList();
    }

    private static void assertCells(List<Dataset> datasets, int count) {
        assertThat(datasets).hasSize(count);
        for (int cell = 0; cell < count; cell++) {
            List<ImpedancePoint> points = Fixtures.spectrum(datasets.get(cell)).points();
            assertThat(points).hasSize(26);
            for (ImpedancePoint point : points) {
                assertThat(point.ohm().subtract(ohm(cell, point.frequencyHz())).norm())
                        .isLessThan(1e-9);
            }
        }
    }
}
