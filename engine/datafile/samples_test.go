package datafile

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

// The values that the README of the samples lists: file, series, date, value and flag.
const listedValues = `
eurostat/nama_10_gdp.jsonstat.json|A.CP_MEUR.B1GQ.DE|2024|4386940|p
eurostat/nama_10_gdp.jsonstat.json|A.CP_MEUR.B1GQ.FR|2023|2833826.4|
eurostat/une_rt_m.jsonstat.json|M.SA.TOTAL.PC_ACT.T.EA21|2026-07|6.4|
eurostat/une_rt_m.jsonstat.json|M.SA.TOTAL.PC_ACT.T.EA21|2026-08|NaN|
eurostat/namq_10_pc_linear.csv.gz|Q.CP_EUR_HAB.NSA.B1GQ.DE|1991Q1|4480|
eurostat/namq_10_pc_linear.csv.gz|Q.CP_EUR_HAB.NSA.B1GQ.DE|2020Q2|9470|p
eurostat/sdg_08_10_linear.csv|A.CLV10_EUR_HAB.B1GQ.DE|2020|34590|p
eurostat/sdg_08_10_linear.csv|A.CLV10_EUR_HAB.B1GQ.RO|2000|NaN|c
eurostat/nama_10_gdp_sdmx3.csv|A.CP_MEUR.B1GQ.DE|2025|4529710|p
eurostat/nama_10_gdp_tabular.tsv|A.CP_MEUR.B1GQ.DE|2020|3405430|p
eurostat/nama_10_gdp_tabular.tsv|A.CLV10_MEUR.B1GQ.DE|1990|NaN|
eurostat/estat_irt_lt_mcby_m.tsv|M.MCBY.DE|2020-04|-0.45|
eurostat/ten00136_legacy.tsv|MIO_EUR.CH|2019|2111.6|ep
eurostat/ten00136_legacy.tsv|MIO_EUR.BG|2014|833|be
eurostat/edat_lfse_03_spreadsheet.xlsx|Germany|1992|24.3|
eurostat/edat_lfse_03_spreadsheet.xlsx|Germany|1996|27.3|b
eurostat/edat_lfse_03_spreadsheet.xlsx|Germany|1998|NaN|
eurostat/lfsi_pt_a_spreadsheet.xlsx|Germany|2020|27.9|
eurostat/lfsi_pt_a_spreadsheet.xlsx|Belgium|2008|NaN|
ecb/bls_csvdata.csv|BLS.Q.U2|2024Q1|4.406612818920974|
ecb/bls_csvdata.csv|BLS.Q.U2|2025Q3|-1.4184499749805128|
ecb/portal_qsa_quarterly.csv|QSA.Q.N.DE.|2020Q2|54.02|
ecb/portal_gfs_annual.csv|GFS.A.N.DE.|2020|68.042|
fred/fredgraph_old_quarterly.csv|UNRATE|2008Q4|6.8666666666666667|
fred/fredgraph_old_quarterly.csv|UNRATE|1947Q1|NaN|
fred/fredgraph_old_monthly.csv|DFF|2020-04|0.049|
fred/fredgraph_old_monthly.csv|DGS10|2022-05|NaN|
fred/fredgraph_new_monthly.csv|FEDFUNDS|2020-04|0.05|
fred/fredgraph_new_monthly.csv|MORTGAGE30US|2008-10|6.20|
fred/fredgraph_resaved.csv|CPIAUCSL|1959-01|29.01|
fred/fredgraph_resaved.csv|CPIAUCSL|2019-04|254.958|
bundesbank/BBNZ1.Q.DE.N.G.0000.A_en.csv|BBNZ1.Q.DE.N.G.0000.A|1991Q1|374.850|
bundesbank/BBNZ1.Q.DE.N.G.0000.A_en.csv|BBNZ1.Q.DE.N.G.0000.A|2020Q2|787.350|
bundesbank/BBK01.OU0001_en.csv|BBK01.OU0001|2020-04|1990.201|
bundesbank/BBK01.OU0001_en.csv|BBK01.OU0001|2022-10|2607.920|Provisional value
bundesbank/BBDP1.M.DE.Y.VPI_resaved.csv|BBDP1|1991-01|64|
bundesbank/BBDP1.M.DE.Y.VPI_resaved.csv|BBDP1|2020-04|105.9|
bundesbank/BBEX3.D.USD.EUR_de.csv|BBEX3|1999-01-04|1.1789|
bundesbank/BBEX3.D.USD.EUR_de.csv|BBEX3|1999-01-01|NaN|Kein Wert vorhanden
destatis/81000-0001_table.csv|Bruttoinlandsprodukt|2020|3405.430|
destatis/81000-0001_table.csv|nachr.: Bruttoinlandsprodukt (Veränderung|1991|NaN|
destatis/12612-0002_table_monthly.csv|Insgesamt|2020-04|61239|
destatis/12612-0002_table_monthly.csv|Insgesamt|2022-05|NaN|
destatis/81000-0001_flat_old.csv|VGR014|1991|1585.800|
destatis/81000-0001_flat_old.csv|BIP005|1992|7.3|
destatis/81000_flat_new.csv|VGR014.DG.VGRJPM|2020|3450.720|
destatis/81000_flat_new.csv|VGR014.DG.VGRPKM|2020|100|
destatis/62361_flat_new_monthly.csv|VST074.DG.2022=100|2023-02|93.9|
destatis/62361_flat_new_monthly.csv|VST074.DG.%|2023-02|-3.6|
destatis/61111-0001_en_flat.zip|PREIS1.DG.2020=100|2024|119.3|
destatis/opendata_bip_quarterly.csv|Saison- und kalenderbereinigte Werte nach X 13 JDemetra+, Kettenindex|2020Q2|93.24|
destatis/opendata_bip_quarterly.csv|Saison- und kalenderbereinigte Werte nach X 13 JDemetra+, Veränderung|2020Q2|-8.9|
dbnomics/chelem_v22.json|AES.AES.CAT.BA|1967|4.4180715605|
dbnomics/chelem_v22.json|AES.AES.CAT.BA|2021|1005.251046|
oecd/cci_with_labels.csv|HUN.|2002-09|2.9|
oecd/cci_with_labels.csv|HUN.|2005-02|-17.8|
ons/abmi.csv|ABMI|2020|2219474|
ons/abmi.csv|ABMI|2020Q2|481769|
ons/cdko.csv|CDKO|2020|1156.4|
ons/cdko.csv|CDKO|2020-04|1154.3|
dynare/usmodel_data.mat|dy|1|-0.3466468719425393|
dynare/usmodel_data.mat|robs|2|0.25166666666666665|
dynare/Data_CKM_orig.mat|y|1|-0.11783260263051448|
dynare/data_spread.mat|y|1|3.6108610387814912|
dynare/data_spread.mat|y|33|NaN|
dynare/pdata.mat|nobs|1|90|
dynare/pdata.mat|DELTA_DE|1|0.014334951708851268|
dynare/data_argentina.xls|L_GDP|1900|0.948194596950855|
dynare/data_argentina.xls|g_y|1901|0.05322950677710514|
dynare/BP.xlsx|gdpc96|1947Q1|1934.471|
dynare/BP.xlsx|gdpc96|1947Q2|1932.281|
dynare/BP.xlsx|CNP16OV|1948Q1|102691|
dynare/dynare_test.xlsx|dy|2|-0.0048519948|`

func readShared(t testing.TB, s Settings, path ...string) Result {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, append([]string{"data"}, path...)...))
	if err != nil {
		t.Fatal(err)
	}
	result, err := Read(path[len(path)-1], data, Options{Settings: s})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestProvidersFilesGiveTheListedValues(t *testing.T) {
	for line := range strings.Lines(listedValues[1:]) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "|")
		date, err := series.ParseDate(fields[2])
		if n, _ := strconv.Atoi(fields[2]); err != nil {
			date = series.Period(n)
		}
		var s Settings
		if strings.HasPrefix(line, "ons/") && date.Frequency == series.Annual {
			s.Frequency = "annual"
		}
		result := readShared(t, s, "providers", fields[0])
		f := result.Frame
		i := slices.IndexFunc(f.Columns, func(s series.Series) bool { return strings.HasPrefix(s.Name, fields[1]) })
		if i < 0 || f.Frequency() != date.Frequency || date.N < f.Start.N || date.N > f.End().N {
			t.Errorf("%s: not found in\n%s", line, result.Describe())
			continue
		}
		want, _ := strconv.ParseFloat(fields[3], 64)
		if got := f.Columns[i].Values[date.N-f.Start.N]; got != want && (!math.IsNaN(got) || !math.IsNaN(want)) {
			t.Errorf("%s: got %v", line, got)
		}
		flag := ""
		for _, other := range result.Flags {
			if other.Series == f.Columns[i].Name && other.Date == date {
				flag = other.Text
			}
		}
		if flag != fields[4] || len(result.Warnings) > 0 && !strings.HasPrefix(line, "ons/") {
			t.Errorf("%s: got the flag %q and the warnings %q", line, flag, result.Warnings)
		}
	}
}

// Each cell of the macro files, split here by hand, must come back under its name and date.
func TestMacroFilesAreReadExactly(t *testing.T) {
	paths, _ := filepath.Glob(sharedtest.Path(t, "data", "macro", "*.csv"))
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		result := readShared(t, Settings{}, "macro", filepath.Base(path))
		data, _ := os.ReadFile(path)
		want, got := strings.Fields(string(data)), strings.Fields(string(CSV(result.Frame)))
		if len(want) != len(got) || len(result.Warnings) > 0 {
			t.Fatalf("%s: %d lines became %d; %q", path, len(want), len(got), result.Warnings)
		}
		for i := range want {
			if !slices.EqualFunc(strings.Split(want[i], ","), strings.Split(got[i], ","), sameCell) {
				t.Fatalf("%s:\nwant %s\ngot  %s", path, want[i], got[i])
			}
		}
	}
}

func sameCell(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return a == b || errA == nil && errB == nil && x == y
}
