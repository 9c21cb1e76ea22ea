// The parts of Apache ECharts that the package ships. To draw with another, add it here.
// The build makes one file of them, which chart-library.ts loads. Nothing else may import this but for its types.
import { LineChart, ScatterChart } from "echarts/charts";
import { GraphicComponent, GridComponent, LegendComponent, TitleComponent } from "echarts/components";
import { use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";

use([LineChart, ScatterChart, GraphicComponent, GridComponent, LegendComponent, TitleComponent, SVGRenderer]);

export { init } from "echarts/core";
