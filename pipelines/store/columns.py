"""A short way to write a table's schema, and tables built to fit one."""

import json
from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa

_TYPES = {
    "": pa.float64(),
    "text": pa.string(),
    "int": pa.int64(),
    "bool": pa.bool_(),
    "time": pa.timestamp("us", tz="UTC"),
    "bytes": pa.binary(),
    "doubles": pa.list_(pa.float64()),
    "singles": pa.list_(pa.float32()),
}
# GeoParquet 1.1: with no `crs` the coordinates are WGS84 longitude and latitude.
_GEO = {
    "version": "1.1.0",
    "primary_column": "geometry",
    "columns": {"geometry": {"encoding": "WKB", "geometry_types": []}},
}


def schema(columns: str) -> pa.Schema:
    """A schema from words such as `place:text`. A name with no type is a double."""
    pairs = (column.partition(":") for column in columns.split())
    return pa.schema([(name, _TYPES[kind]) for name, _, kind in pairs])


def geo_schema(columns: str) -> pa.Schema:
    """The same, with a GeoParquet `geometry` column at its end."""
    return schema(f"{columns} geometry:bytes").with_metadata({"geo": json.dumps(_GEO)})


def records_table(records: Sequence[object], shape: pa.Schema) -> pa.Table:
    """A table of the records' attributes. None and NaN become null."""
    columns = []
    for field in shape:
        cells = [getattr(record, field.name) for record in records]
        times = field.type == _TYPES["time"]
        columns.append(
            pa.array(np.array(cells, "datetime64[us]") if times else cells, field.type, from_pandas=True)
        )
    return pa.Table.from_arrays(columns, schema=shape)


def frame_table(frame: pd.DataFrame, shape: pa.Schema) -> pa.Table:
    """A table of a DataFrame's columns. NaN becomes null."""
    if frame.empty:
        return shape.empty_table()
    columns = [pa.array(frame[field.name], from_pandas=True).cast(field.type) for field in shape]
    return pa.Table.from_arrays(columns, schema=shape)
