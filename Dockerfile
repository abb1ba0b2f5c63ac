FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 TIMETABLE_DATA_DIR=/data
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir --requirement requirements.txt
COPY . .

EXPOSE 8000
CMD ["waitress-serve", "--port=8000", "--threads=8", "timetable_web.wsgi:application"]
