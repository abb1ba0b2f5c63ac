FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    TIMETABLE_DATA_DIR=/data \
    TIMETABLE_LISTEN=0.0.0.0:8000 \
    NUMBA_CACHE_DIR=/data/kernel

# The requirements change less often than the rest, so they have a layer of their own.
COPY requirements.txt /source/
RUN pip install --no-cache-dir --requirement /source/requirements.txt
COPY . /source/
RUN pip install --no-cache-dir --no-deps /source \
    && useradd --create-home --uid 10001 timetable \
    && install --directory --owner timetable --mode 700 /data

USER timetable
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["timetable", "start"]
